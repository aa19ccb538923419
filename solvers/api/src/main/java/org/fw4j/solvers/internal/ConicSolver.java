package org.fw4j.solvers.internal;

import java.util.Arrays;
import java.util.function.ToIntFunction;
import org.fw4j.modeling.Region;
import org.fw4j.solvers.Backend;
import org.fw4j.solvers.BackendException;
import org.fw4j.solvers.Engine;
import org.fw4j.solvers.Solution;
import org.fw4j.solvers.Solution.Status;
import org.fw4j.solvers.SolveRequest;
import org.fw4j.solvers.SolverOptions;
import org.fw4j.solvers.internal.ConicProof.Checked;
import org.fw4j.solvers.internal.ScaledCone.Kind;
import org.jspecify.annotations.Nullable;

/**
 * The path for a region with cones, in the user's units. An answer comes from Newton steps on the last one, from an engine
 * that takes cones, or from cutting planes on any engine, in that order. The first two are verified by {@link ConicProof},
 * and the third by {@link RegionSolver}.
 */
public final class ConicSolver implements Engine, PreparedSolver {
    /** The errors, as shares of the value's terms, that are accepted from Newton steps, and from a conic engine. */
    private static final double REFINED = 1e-10;

    private static final double INTERIOR = 1e-8;

    /** The error that is kept when cutting planes fail too. */
    private static final double LAST_RESORT = 1e-6;

    /** The gap from far bounds that is not worth cutting planes. */
    private static final double FAR_GAP = 1e-5;

    private static final int MAX_ROUNDS = 500;
    private static final int FEW_ROUNDS = 12;
    private static final int MAX_PREPARATIONS = 8;

    private final Backend backend;
    private final Limits asked;

    /** Whether cheaper ways come before the engine even without a start. A named backend is not passed over. */
    private final boolean isAuto;

    private PreparedCones prepared;
    private ConicView view;
    private OuterApproximation outer;

    /** The last optimum, if a cone held it in place. */
    private double @Nullable [] last;

    private boolean conesWereIdle;
    private boolean narrowed;

    private ConicSolver(Backend backend, Region region, SolverOptions options) {
        this.backend = backend;
        prepared = new PreparedCones(region, options);
        view = new ConicView(backend, prepared);
        outer = new OuterApproximation(backend, prepared);
        isAuto = options.backend().equals("auto");
        asked = new Limits(Infinities.openedIn(region).withoutCones());
    }

    /** Returns the checked engine of any region. The backend's engines are loaded when they are first needed. */
    public static Engine engineFor(Backend backend, Region region, SolverOptions options) {
        return region.hasCones()
                ? new ConicSolver(backend, region, options)
                : new RegionSolver(backend, region, options);
    }

    @Override
    public PreparedRegion rows() {
        return prepared.rows;
    }

    @Override
    public Solution solve(double[] objective, SolveRequest request) {
        Deadline deadline = Deadline.after(Deadline.shorter(request.timeLimit(), prepared.rows.options.timeLimit()));
        outer.trim();
        for (int attempt = 1; ; attempt++) {
            try {
                Solution solution = prepared.region.hasIntegers()
                        ? new ConicIntegers(this, prepared, outer, asked, deadline).solve(objective, request)
                        : relaxation(objective, asked, last, deadline);
                double[] x =
                        solution.status() == Status.OPTIMAL ? solution.values().orElseThrow() : null;
                if (x == null
                        || attempt == MAX_PREPARATIONS
                        || !prepareFor(cone -> cone.wideningAt(x, prepared.strict))) {
                    return solution;
                }
            } catch (BackendException failure) {
                if (attempt == MAX_PREPARATIONS || !prepareFor(outer::wideningFor)) {
                    throw failure;
                }
            }
        }
    }

    /** Only solving shows the scale of a paraboloid or a rotated cone. Tells whether the region had to be prepared again. */
    private boolean prepareFor(ToIntFunction<ScaledCone> widening) {
        PreparedCones suited = prepared.widened(widening);
        if (suited == prepared) {
            return false;
        }
        close();
        prepared = suited;
        narrowed = false;
        view = new ConicView(backend, prepared);
        outer = new OuterApproximation(backend, prepared);
        return true;
    }

    /** Minimises without integrality, perhaps from a point near the optimum. */
    Solution relaxation(double[] objective, Limits limits, double @Nullable [] start, Deadline deadline) {
        if (deadline.hasPassed()) {
            return Solution.of(Status.LIMIT);
        }
        ConicProof proof = new ConicProof(prepared, objective, limits);
        Solution solution = start == null ? null : refined(proof, start, deadline);
        if (solution == null && isAuto && conesWereIdle) {
            solution = overRows(objective, limits, deadline);
        }
        if (solution == null && isAuto && prepared.inUserUnits.stream().allMatch(cone -> cone.kind == Kind.ELLIPSOID)) {
            solution = refined(proof, null, deadline);
        }
        solution = solution != null ? solution : fromEngine(proof, objective, limits, deadline);
        last = solution.values().filter(this::touchesCone).map(double[]::clone).orElse(null);
        conesWereIdle = last == null && Arrays.stream(objective).anyMatch(cost -> cost != 0);
        return solution;
    }

    /** Returns the optimum of the polyhedron so far if it lies in the cones, which is much cheaper to find. */
    private @Nullable Solution overRows(double[] objective, Limits limits, Deadline deadline) {
        Solution found = outer.solve(objective, limits, false, null, deadline);
        return found.values()
                        .filter(point -> prepared.hold(point, prepared.strict))
                        .isPresent()
                ? found
                : null;
    }

    private boolean touchesCone(double[] point) {
        return prepared.inUserUnits.stream().anyMatch(cone -> cone.excess(cone.entriesNear(point)) > -ConicNewton.NEAR);
    }

    private @Nullable Solution refined(ConicProof proof, double @Nullable [] start, Deadline deadline) {
        Checked found = ConicNewton.refine(proof, start, deadline);
        if (found == null || found.error() > REFINED) {
            return null;
        } else if (found.gap() > REFINED && !narrowed) {
            narrowed = true;
            double[] point = found.solution().values().orElseThrow();
            FarBounds.narrow(prepared, point, objective -> quickBound(objective, point, deadline), deadline);
            Checked again = ConicNewton.refine(proof.renewed(), point, deadline);
            found = again != null && again.error() <= REFINED ? again : found;
        }
        return found.gap() <= FAR_GAP ? found.solution() : null;
    }

    /** Returns a lower bound, or negative infinity if it takes more than a little work. */
    private double quickBound(double[] objective, double[] start, Deadline deadline) {
        ConicProof proof = new ConicProof(prepared, objective, asked);
        Checked found = ConicNewton.refine(proof, start, deadline);
        double[] point = found == null && backend.supportsCones()
                ? view.solve(proof, deadline).point()
                : null;
        found = point == null ? found : ConicNewton.refine(proof, point, deadline);
        try {
            return (found != null ? found.solution() : byCuts(proof, objective, asked, FEW_ROUNDS, deadline)).bound();
        } catch (BackendException undecided) {
            return Double.NEGATIVE_INFINITY;
        }
    }

    private Solution fromEngine(ConicProof proof, double[] objective, Limits limits, Deadline deadline) {
        ConicView.Answer answer = backend.supportsCones() ? view.solve(proof, deadline) : null;
        double[] point = answer == null ? null : answer.point();
        Checked rough = answer == null ? null : answer.checked();
        if (point != null) {
            Solution solution = refined(proof, point, deadline);
            if (solution != null) {
                return solution;
            } else if (rough != null && Math.max(rough.error(), rough.gap()) <= INTERIOR) {
                return rough.solution();
            }
            outer.cut(point);
        }
        try {
            return byCuts(proof, objective, limits, MAX_ROUNDS, deadline);
        } catch (BackendException failure) {
            if (rough != null && rough.error() <= LAST_RESORT) {
                return rough.solution();
            }
            throw failure;
        }
    }

    private Solution byCuts(ConicProof proof, double[] objective, Limits limits, int rounds, Deadline deadline) {
        Solution tolerable = null;
        double bound = Double.NEGATIVE_INFINITY;
        boolean hasLowerLimit = false;
        for (int round = 0; round < rounds && !deadline.hasPassed(); round++) {
            Solution found;
            try {
                found = outer.solve(objective, limits, false, null, deadline);
            } catch (BackendException failure) {
                return orThrow(tolerable, failure);
            }
            bound = Math.max(bound, found.bound());
            if (found.status() == Status.INFEASIBLE) {
                return tolerable == null ? found : tolerable;
            } else if (found.status() == Status.UNBOUNDED) {
                if (!hasLowerLimit
                        && new ConicRays(backend, prepared, objective, limits, deadline).fallsWithoutLimit()) {
                    Solution any = relaxation(new double[objective.length], limits, null, deadline);
                    return Solution.of(any.values().isPresent() ? Status.UNBOUNDED : any.status());
                }
                hasLowerLimit = true;
                cutRay(objective, limits, deadline);
            } else if (found.status() == Status.OPTIMAL) {
                double[] point = found.values().orElseThrow();
                boolean holds = prepared.hold(point, prepared.strict);
                Solution exact = holds && !touchesCone(point) ? null : refined(proof, point, deadline);
                if (exact != null || holds) {
                    return exact == null ? found : exact;
                }
                tolerable = prepared.hold(point, prepared.tolerable) ? found : tolerable;
                if (!outer.cut(point)) {
                    break;
                }
            }
        }
        return deadline.hasPassed()
                ? Solution.of(Status.LIMIT, null, bound)
                : orThrow(tolerable, new BackendException("Its cutting planes stopped short of the cones."));
    }

    void cutRay(double[] objective, Limits limits, Deadline deadline) {
        if (!outer.cutRay(objective, limits, deadline) && !deadline.hasPassed()) {
            throw new BackendException("The objective keeps falling along the edge of a cone, so that it could neither"
                    + " find a minimum nor prove that there is none. Give the variables bounds.");
        }
    }

    private static Solution orThrow(@Nullable Solution solution, BackendException failure) {
        if (solution == null) {
            throw failure;
        }
        return solution;
    }

    @Override
    public void setVariableBounds(int variable, double lower, double upper) {
        setLimits(variable, lower, upper);
    }

    @Override
    public void setConstraintBounds(int constraint, double lower, double upper) {
        if (prepared.region.cone(constraint).isPresent()) {
            throw new IllegalArgumentException(
                    "Constraint " + prepared.region.constraintName(constraint)
                            + " is a cone, whose limit cannot be changed. Bound it by a variable, and change that one's bounds.");
        }
        setLimits(prepared.region.variableCount() + constraint, lower, upper);
    }

    private void setLimits(int k, double lower, double upper) {
        if (narrowed && (lower < asked.lower[k] || upper > asked.upper[k])) {
            narrowed = false;
            prepared.forgetProvenBounds();
        }
        asked.set(k, lower, upper);
        prepared.rows.open(asked, k);
    }

    @Override
    public void close() {
        try {
            outer.close();
        } finally {
            view.close();
        }
    }
}
