package org.fw4j.algorithms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.fw4j.lmo.Lmo;
import org.fw4j.lmo.Lmos;
import org.fw4j.lmo.ModelLmo;
import org.fw4j.modeling.Model;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs that pass through numbers far larger than their answer. */
class FarValuesTest {
    static List<FrankWolfe> methods() {
        return List.of(FrankWolfe.auto(), FrankWolfe.vanilla(), FrankWolfe.away(), FrankWolfe.lazyBlendedPairwise());
    }

    @ParameterizedTest
    @MethodSource("methods")
    void noBoundOutlivesTheDriftOfALoss(FrankWolfe method) {
        Objective logistic = Objectives.loss(
                Loss.logistic(new double[] {1, -1, 1}), LinearMap.dense(new double[][] {{8e6}, {5e6}, {4e6}}));
        Result<?> result = method.maxIterations(300).minimize(logistic, Lmos.box(1, -1e9, 1e9));
        // The minimum is from SciPy's scalar search.
        assertThat(result.value() - result.gap()).isLessThanOrEqualTo(1.837252094);
    }

    @ParameterizedTest
    @MethodSource("methods")
    void noBoundOutlivesTheDriftOfAQuadratic(FrankWolfe method) {
        for (int slope = 1; slope < 20; slope++) {
            Objective fit = Objectives.leastSquares(new double[][] {{slope}, {slope}}, new double[] {0.3, 1.3});
            Result<?> result = method.maxIterations(300).minimize(fit, Lmos.box(1, -1e9, 1.1e9));
            double least = fit.value(new double[] {0.8 / slope});
            assertThat(result.value() - result.gap()).isLessThanOrEqualTo(least + 1e-12);
        }
    }

    @Test
    void aLineThroughTimestampsIsNotUnbounded() {
        Objective fit = Objectives.leastSquares(
                new double[][] {{1, 1.7e9}, {1, 1.7e9 + 10}, {1, 1.7e9 + 20}}, new double[] {-1, 0, 1});
        Model model = new Model();
        model.vector("line", 2);
        try (ModelLmo lmo = ModelLmo.of(model.compile())) {
            assertThat(FrankWolfe.auto().maxIterations(100).minimize(fit, lmo).value())
                    .isBetween(0.0, 2.0);
        }
    }

    @Test
    void branchAndBoundFollowsAGentleValleyToItsEnd() {
        Model model = new Model();
        model.vector("x", 2).between(0, 1e9).integer();
        Objective valley = Objective.of((x, gradient) -> {
            gradient[0] = 2e4 * (x[0] - x[1]);
            gradient[1] = -gradient[0] - 1e-4;
            return 1e4 * (x[0] - x[1]) * (x[0] - x[1]) - 1e-4 * x[1];
        });
        assertThat(BranchAndBound.auto().minimize(valley, model.compile()).x()).containsExactly(1e9, 1e9);
    }

    @Test
    void shiftedSetsMeetAtTheOriginAndFarFromIt() {
        List<Lmo<?>> touching = List.of(
                Lmos.shifted(Lmos.probabilitySimplex(3, 0.2), new double[] {0, -0.2, 0}),
                Lmos.shifted(Lmos.l2Ball(3, 0.5), new double[] {-0.5, 0, 0}));
        assertThat(FrankWolfe.auto()
                        .intersect(Objectives.linear(new double[] {4, -8, 6}), touching)
                        .x())
                .containsExactly(new double[3], within(1e-7));

        List<Lmo<?>> far = List.of(
                Lmos.shifted(Lmos.probabilitySimplex(2, 1e4), new double[] {1.00000008e7, 1.00000003e7}),
                Lmos.shifted(Lmos.l1Ball(2, 1e4), new double[] {9_998_000, 1.0005e7}));
        assertThat(FrankWolfe.auto()
                        .intersect(Objectives.linear(new double[] {1, 0}), far)
                        .value())
                .isCloseTo(1.00000008e7, within(1e-3));
    }
}
