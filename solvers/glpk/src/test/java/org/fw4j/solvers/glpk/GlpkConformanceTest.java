package org.fw4j.solvers.glpk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import org.fw4j.solvers.Backend;
import org.fw4j.solvers.SolveRequest;
import org.fw4j.solvers.Solver;
import org.fw4j.solvers.SolverOptions;
import org.fw4j.solvers.conformance.BackendConformance;
import org.fw4j.solvers.conformance.internal.ConicModel;
import org.fw4j.testing.Prerequisites;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GlpkConformanceTest extends BackendConformance {
    static Backend installed() {
        Backend glpk = new GlpkBackend();
        Prerequisites.require(glpk.unavailableReason().isEmpty(), "GLPK-Java");
        return glpk;
    }

    @Override
    protected Backend backend() {
        return installed();
    }

    /** In the search for a ray, GLPK calls an LP infeasible whose equalities all hold at the origin. */
    @ParameterizedTest
    @ValueSource(ints = {345, 641})
    void recoversFromLosingTheApexOfACone(int seed) {
        ConicModel model = new ConicModel(ConicModel.Kind.ICE_CREAM, seed, 4);
        try (Solver solver =
                backend().load(model.region, SolverOptions.defaults().withBackend("glpk"))) {
            for (int call = 0; call < 2; call++) {
                double[] direction = model.nextDirection();
                double minimum = model.minimum(direction);
                double bound = solver.solve(
                                Arrays.copyOf(direction, model.region.variableCount()), SolveRequest.unlimited())
                        .bound();
                assertThat(bound).isCloseTo(minimum, withinPercentage(1e-4));
            }
        }
    }
}
