package org.fw4j.solvers.ortools;

import com.google.ortools.linearsolver.MPModelProto;
import com.google.ortools.linearsolver.MPModelRequest;
import com.google.ortools.linearsolver.MPSolutionResponse;
import com.google.ortools.linearsolver.MPSolver;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Supplier;
import org.fw4j.modeling.Region;
import org.fw4j.solvers.BackendException;
import org.fw4j.solvers.Solution;
import org.fw4j.solvers.Solution.Status;
import org.fw4j.solvers.SolveRequest;
import org.fw4j.solvers.SolverOptions;

/**
 * HiGHS, through requests, on which {@code output_flag} silences its banner. OR-Tools returns no point from a run that
 * stopped early and passes off the incumbent as the dual bound, so the gap is always zero and a threshold is ignored.
 *
 * <p>Its search passes over the optimum of a few small, well-scaled MILPs with presolve, and of others without. So each
 * MILP is solved both ways, and the lower answer counts.
 */
final class HighsEngine extends OneShotEngine {
    private static final Solution CUT_OFF = Solution.of(Status.LIMIT);

    private final SolverOptions options;
    private final boolean hasIntegers;
    private int attempt;

    HighsEngine(Region region, SolverOptions options) {
        super(region, MINUTE_NANOS);
        this.options = options;
        hasIntegers = region.hasIntegers();
    }

    @Override
    Optional<Solution> run(MPModelProto.Builder model, double[] objective, SolveRequest request, long nanos) {
        for (int j = 0; j < objective.length; j++) {
            model.getVariableBuilder(j).setObjectiveCoefficient(objective[j]);
        }
        int retry = attempt;
        attempt = 0;
        double feasibility = Math.max(options.feasibilityTolerance(), retry >= 2 ? 1e-7 : 0);
        long deadline = System.nanoTime() + nanos;
        Optional<Solution> first = send(model, settings(hasIntegers || retry != 1, feasibility), deadline);
        return first.map(found -> !hasIntegers || found.status() == Status.LIMIT
                ? found
                : lower(
                        found,
                        send(model, settings(false, feasibility), deadline).orElse(CUT_OFF)));
    }

    private static Solution lower(Solution first, Solution second) {
        if (second.status() == Status.LIMIT) {
            return Solution.of(Status.LIMIT, first.values().orElse(null), Double.NEGATIVE_INFINITY);
        }
        return second.bound() < first.bound() ? second : first;
    }

    private Optional<Solution> send(MPModelProto.Builder model, String settings, long deadline) {
        long nanos = deadline - System.nanoTime();
        if (nanos <= 0) {
            return Optional.empty();
        }
        // The start stays behind: OR-Tools 9.15 crashes the process when it hands a hint to HiGHS.
        MPModelRequest message = MPModelRequest.newBuilder()
                .setModel(model)
                .setSolverType(
                        hasIntegers
                                ? MPModelRequest.SolverType.HIGHS_MIXED_INTEGER_PROGRAMMING
                                : MPModelRequest.SolverType.HIGHS_LINEAR_PROGRAMMING)
                .setSolverTimeLimitSeconds(nanos / 1e9)
                .setSolverSpecificParameters(settings)
                .build();
        Supplier<MPSolutionResponse> solve = () -> MPSolver.solveWithProto(message);
        return side.runOrAbandon(hasIntegers ? () -> MutedStdout.around(solve) : solve, nanos)
                .map(response -> answer(response, System.nanoTime() - deadline > -1_000_000));
    }

    private String settings(boolean presolve, double feasibility) {
        return String.join(
                "\n",
                "output_flag=false",
                "threads=" + options.threads(),
                "presolve=" + (presolve ? "on" : "off"),
                "mip_rel_gap=0",
                "mip_abs_gap=0",
                "mip_feasibility_tolerance=" + NativeText.of(feasibility),
                "primal_feasibility_tolerance=" + NativeText.of(feasibility),
                "dual_feasibility_tolerance=" + NativeText.of(options.optimalityTolerance()));
    }

    private Solution answer(MPSolutionResponse response, boolean timeIsUp) {
        return switch (response.getStatus()) {
            case MPSOLVER_OPTIMAL -> {
                double[] x = new double[response.getVariableValueCount()];
                Arrays.setAll(x, response::getVariableValue);
                yield Solution.of(Status.OPTIMAL, x, response.getObjectiveValue());
            }
            case MPSOLVER_INFEASIBLE -> Solution.of(Status.INFEASIBLE);
            case MPSOLVER_UNBOUNDED -> Solution.of(Status.UNBOUNDED);
            case MPSOLVER_MODEL_INVALID_SOLVER_PARAMETERS ->
                throw new BackendException("HiGHS refused a setting. " + response.getStatusStr());
            default -> {
                if (!timeIsUp) {
                    throw new BackendException(
                            ("HiGHS ended with " + response.getStatus() + ". " + response.getStatusStr()).strip());
                }
                yield CUT_OFF;
            }
        };
    }

    @Override
    public boolean recover(int failures) {
        attempt = failures <= 2 ? failures : 0;
        return attempt > 0;
    }
}
