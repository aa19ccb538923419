package org.fw4j.solvers.internal;

import org.fw4j.solvers.Backend;
import org.fw4j.solvers.BackendException;
import org.fw4j.solvers.Solution;
import org.fw4j.solvers.Solution.Status;
import org.fw4j.solvers.SolveRequest;
import org.jspecify.annotations.Nullable;

/**
 * Solves the LP of a prepared region and believes nothing: the point is checked against the rows, the bound comes from
 * the duals, and either verdict of no optimum needs a proof. Where the first answer falls short, the engine solves again
 * on the error that is left.
 */
final class VerifiedLp implements AutoCloseable {
    /** The error in the value, as a share of its terms, that ends the refinement. */
    static final double ACCURACY = 1e-11;

    /** The error that is kept when refinement gains nothing, and when every retry has failed too. */
    private static final double TOLERABLE = 1e-9;

    private static final double LAST_RESORT = 1e-6;
    private static final double ROUNDING = 1e-15;
    private static final int MAX_ROUNDS = 24;
    private static final int MAX_SETBACKS = 2;

    /** The magnification for an engine that lost a feasible region in its own rounding, as it can among wide bounds. */
    private static final int STEP_BACK = -10;

    /** What an engine without duals is asked for, since its tolerance then enters the gap. */
    private static final double FINE_TOLERANCE = 1e-10;

    /** Beyond this spread of coefficients an engine's own scaling makes its tolerance mean nothing. */
    private static final double PLAIN_SPREAD = 1e4;

    /** A checked point with its bound. The doubt is the error plus what rounding does to a value with such terms. */
    private record Candidate(Solution solution, double error, double scale, double doubt) {
        boolean isWithin(double share) {
            return error <= share * (scale + 1e-3 * Costs.SIZE);
        }
    }

    final PointCheck check;

    private final PreparedRegion prepared;
    private final EngineView view;
    private final DualBound bound;
    private final Verdicts verdicts;
    private final DualProgram dualProgram;
    private final boolean interior;
    private Limits limits;
    private boolean atHome;
    private @Nullable Candidate best;
    private boolean bestIsLast;

    VerifiedLp(Backend backend, PreparedRegion prepared, boolean mayLackOptimum) {
        this.prepared = prepared;
        limits = prepared.declared;
        interior = backend.supportsCones() && !prepared.matrix.hasIntegers();
        check = new PointCheck(prepared);
        view = new EngineView(backend, prepared.matrix.relaxed(), prepared.options, EngineView.FAR);
        bound = new DualBound(prepared, check);
        verdicts = new Verdicts(backend, prepared, bound, mayLackOptimum);
        dualProgram = new DualProgram(backend, prepared, check);
    }

    /** Takes limits that the prepared region covers. Call it again after changing them. */
    void setLimits(Limits changed) {
        limits = changed;
        atHome = false;
    }

    /** Returns what each unit that a variable leaves its bound adds to the last solve's bound, at least. */
    double reducedCost(int j) {
        return bestIsLast ? bound.reduced[j] : 0;
    }

    Solution solve(Costs costs, Deadline deadline) {
        best = null;
        for (int failures = 1; ; failures++) {
            try {
                return new Refinement(costs, deadline).run();
            } catch (BackendException failure) {
                bestIsLast = false;
                if (best != null && best.isWithin(TOLERABLE)) {
                    return best.solution;
                } else if (!view.recover(failures)) {
                    if (best != null && best.isWithin(LAST_RESORT)) {
                        return best.solution;
                    }
                    throw failure;
                }
            }
        }
    }

    /** One try at a solve: the engine's first answer, and the rounds that improve on it. */
    private final class Refinement {
        private final Costs costs;
        private final Deadline deadline;

        /** What the engine is asked: the limits with some pinned or stretched, and the costs that are left. */
        private Limits shown = limits;

        private Costs asked;
        private double @Nullable [] feasible;
        private boolean anchored;
        private double leastError = Double.POSITIVE_INFINITY;
        private int setbacks;
        private String flaw = "It found no optimum.";

        Refinement(Costs costs, Deadline deadline) {
            this.costs = costs;
            this.deadline = deadline;
            asked = costs;
        }

        Solution run() {
            if (!atHome) {
                view.show(limits, prepared.home, 0);
            }
            atHome = false;
            bound.reset();
            for (int round = 0; round < MAX_ROUNDS && setbacks <= MAX_SETBACKS; round++) {
                Solution answer = view.solve(asked.entries, SolveRequest.unlimited(), deadline);
                double[] x = answer.values().orElse(null);
                if (answer.status() == Status.LIMIT) {
                    return cutOff();
                }
                boolean ranOff = x == null ? answer.status() == Status.UNBOUNDED : view.passesHiddenBound(x);
                Solution settled = ranOff && view.widen() ? null : x == null ? judgeVerdict(answer) : judge(answer, x);
                if (settled != null) {
                    atHome = round == 0;
                    return settled;
                }
            }
            throw new BackendException(flaw);
        }

        /** Returns the proven verdict, or null after setting up another round. */
        private @Nullable Solution judgeVerdict(Solution answer) {
            if (feasible == null) {
                Solution any = verdicts.findPoint(limits, answer.duals().orElse(null), deadline);
                if (any.status() != Status.OPTIMAL) {
                    return any;
                }
                feasible = any.values().orElseThrow();
            }
            if (answer.status() == Status.INFEASIBLE && !anchored) {
                anchored = true;
                shown = verdicts.stretchedTo(feasible, shown);
                view.show(shown, feasible, STEP_BACK);
                return null;
            }
            return view.widen() ? null : verdicts.confirmRay(costs, limits, deadline);
        }

        /** Returns the answer if the point and its bound are accurate, or null after setting up another round. */
        private @Nullable Solution judge(Solution answer, double[] x) {
            check.clean(x, limits);
            double miss = check.miss(x, limits);
            if (miss > 0) {
                flaw = check.describeMiss();
                view.focus(shown, x, miss);
                return null;
            }
            boolean first = feasible == null;
            double scale = costs.scaleAt(x, prepared.home);
            double[] duals = answer.duals().orElse(null);
            if (duals == null && view.useTolerance(FINE_TOLERANCE)) {
                return null;
            }
            feasible = x;
            double unseen =
                    duals == null && first && view.isUnmagnified() ? unseenGain(costs) : Double.POSITIVE_INFINITY;
            if (unseen <= TOLERABLE * scale) {
                bestIsLast = false;
                return Solution.of(Status.OPTIMAL, x, costs.valueAt(x) - unseen);
            }
            // When a round gains nothing, the engine's duals may be at fault rather than its point.
            duals = duals == null || setbacks > 0 ? dualProgram.dualsAt(x, asked.entries, shown, deadline) : duals;
            if (duals == null) {
                return cutOff();
            }
            bound.measure(costs.entries, x, limits, duals, asked == costs ? 0 : -asked.power);
            Solution kept = keepBetter(costs, x, scale, answer.duals().isPresent() && bound.areMultipliers());
            double error = bound.dualError + bound.primalError;
            // An interior point is accurate in its value well before it has told near ties apart.
            boolean undecided = interior && asked == costs && bound.dualError > ROUNDING * scale;
            if (error <= ACCURACY * scale && bound.openSlope == 0 && !undecided) {
                return kept;
            }
            flaw = "Its answer could not be proved optimal.";
            setbacks += error < leastError / 2 ? 0 : 1;
            leastError = Math.min(leastError, error);
            if (bound.dualError > ACCURACY / 2 * scale || bound.openSlope > 0 || undecided) {
                shown = new Limits(limits);
                asked = bound.residualCosts(costs.entries, x, shown);
                anchored = false;
            }
            // A round that gained nothing may have missed a step that is shorter than the engine's tolerance.
            double step = setbacks == MAX_SETBACKS ? Math.min(1, bound.dualError / Costs.SIZE) : 0;
            view.focus(shown, x, bound.primalError > ACCURACY / 2 * scale ? bound.residual : step);
            return null;
        }
    }

    private Solution keepBetter(Costs costs, double[] x, double scale, boolean withDuals) {
        double error = bound.dualError + bound.primalError;
        boolean proved = bound.openSlope <= TOLERABLE * Costs.SIZE;
        double doubt = !proved ? Double.POSITIVE_INFINITY : error + bound.openSlope * EngineView.FAR + ROUNDING * scale;
        bestIsLast = best == null || doubt <= best.doubt;
        if (best == null || bestIsLast) {
            double least = Costs.dot(costs.entries, x).add(-bound.gap).getAsDouble();
            Solution solution = Solution.of(Status.OPTIMAL, x, proved ? least : Double.NEGATIVE_INFINITY);
            best = new Candidate(
                    withDuals ? solution.withDuals(bound.duals.clone()) : solution,
                    proved ? error : Double.POSITIVE_INFINITY,
                    scale,
                    doubt);
        }
        return best.solution;
    }

    /** Returns what an engine may miss within its tolerance, on each variable and the slack of each inequality. */
    private double unseenGain(Costs costs) {
        double sum = 0;
        for (int j = 0; j < costs.entries.length; j++) {
            sum += range(j);
        }
        for (int i = 0; i < prepared.matrix.constraintCount(); i++) {
            for (int k = prepared.matrix.rowStart(i); k < prepared.matrix.rowEnd(i); k++) {
                boolean slack = !limits.isFixed(prepared.variables + i);
                sum += slack ? Math.abs(prepared.matrix.coefficient(k)) * range(prepared.matrix.column(k)) : 0;
            }
        }
        return prepared.tolerances.spread <= PLAIN_SPREAD ? FINE_TOLERANCE * sum : Double.POSITIVE_INFINITY;
    }

    private double range(int j) {
        Limits box = prepared.enclosure;
        return Math.max(0, Math.min(limits.upper[j], box.upper[j]) - Math.max(limits.lower[j], box.lower[j]));
    }

    private Solution cutOff() {
        return best == null
                ? Solution.of(Status.LIMIT)
                : Solution.of(Status.LIMIT, best.solution.values().orElseThrow(), best.solution.bound());
    }

    @Override
    public void close() {
        try (verdicts;
                dualProgram) {
            view.close();
        }
    }
}
