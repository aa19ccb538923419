package org.fw4j.solvers.ortools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.fw4j.solvers.Backend;
import org.fw4j.solvers.SolveRequest;
import org.fw4j.solvers.Solver;
import org.fw4j.solvers.SolverOptions;
import org.fw4j.solvers.conformance.BackendConformance;
import org.fw4j.solvers.conformance.internal.ConicModel;
import org.fw4j.solvers.conformance.internal.SpoiledModel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HighsConformanceTest extends BackendConformance {
    @Override
    protected Backend backend() {
        return new OrToolsBackend.Highs();
    }

    @ParameterizedTest
    @ValueSource(ints = {47, 215, 332})
    void findsOptimaThatItsSearchMissesWithoutPresolve(int seed) {
        ConicModel model = new ConicModel(ConicModel.Kind.LATTICE, seed, seed % 2 == 0 ? 0 : 4);
        try (Solver solver =
                backend().load(model.region, SolverOptions.defaults().withBackend("ortools-highs"))) {
            for (int call = 0; call < 2; call++) {
                double[] direction = model.nextDirection();
                double[] costs = Arrays.copyOf(direction, model.region.variableCount());
                assertThat(solver.solve(costs, SolveRequest.unlimited()).bound())
                        .isCloseTo(model.minimum(direction), within(1e-6));
            }
        }
    }

    @Test
    void findsAnOptimumThatItsSearchMissesWithPresolve() {
        SpoiledModel model = new SpoiledModel(SpoiledModel.Flaw.UNITS, 437, true);
        try (Solver solver = backend().load(model.region, SolverOptions.defaults())) {
            assertThat(solver.solve(model.givenCosts(), SolveRequest.unlimited())
                            .bound())
                    .isCloseTo(model.minimum(), within(1e-6));
        }
    }
}
