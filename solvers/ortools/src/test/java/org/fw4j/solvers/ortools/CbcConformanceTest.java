package org.fw4j.solvers.ortools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.fw4j.solvers.Backend;
import org.fw4j.solvers.SolveRequest;
import org.fw4j.solvers.Solver;
import org.fw4j.solvers.SolverOptions;
import org.fw4j.solvers.conformance.BackendConformance;
import org.fw4j.solvers.conformance.internal.ExactVertices;
import org.fw4j.solvers.conformance.internal.SpoiledModel;
import org.junit.jupiter.api.Test;

class CbcConformanceTest extends BackendConformance {
    @Override
    protected Backend backend() {
        return new OrToolsBackend.Cbc();
    }

    @Test
    void takesAStepThatIsShorterThanItsTolerance() {
        SpoiledModel model = new SpoiledModel(SpoiledModel.Flaw.WEIGHTS, 791, true);
        try (Solver solver = backend().load(model.region, SolverOptions.defaults())) {
            double[] x = solver.solve(model.givenCosts(), SolveRequest.unlimited())
                    .values()
                    .orElseThrow();
            assertThat(ExactVertices.dot(model.givenCosts(), x)).isCloseTo(model.minimum(), within(1e-12));
        }
    }
}
