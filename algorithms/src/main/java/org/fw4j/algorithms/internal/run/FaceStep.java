package org.fw4j.algorithms.internal.run;

import java.util.Arrays;
import org.fw4j.algorithms.Objective;
import org.fw4j.algorithms.internal.face.FaceSolver;
import org.fw4j.algorithms.internal.objective.HessianRows;
import org.fw4j.lmo.Vertex;
import org.fw4j.modeling.Region;
import org.fw4j.solvers.internal.Deadline;
import org.fw4j.solvers.internal.DualProof;
import org.fw4j.solvers.internal.Infinities;
import org.jspecify.annotations.Nullable;

/**
 * Minimises a convex quadratic within its optimal face in one step, where the oracle would need a call for each of that
 * face's dimensions. It is tried once, when it costs about as much as the run has so far. Costs are counted, not timed,
 * so that runs repeat.
 */
final class FaceStep {
    private static final int FIRST_CHANCE = 5;

    /** An LP of so many operations costs more from a cold start than the whole step. */
    private static final double DEAR_CALL = 5e6;

    /** A stalled run, or one that faces such LPs, may spend what so many iterations would cost. */
    private static final int GENEROUS = 200;

    private final FollowingBox box;
    private final Region region;
    private final HessianRows hessian;
    private final Objective objective;
    private final Controls controls;
    private final Deadline deadline;
    private int nextChance = FIRST_CHANCE;
    private boolean tried;
    private @Nullable Boolean bounded;
    private @Nullable Proved best;

    /** A point with its gap within a radius, and that gap as a multiple of the acceptable one. */
    @SuppressWarnings("ArrayRecordComponent") // Nobody compares these.
    private record Proved(double[] x, double value, double gap, double radius, double excess) {}

    private FaceStep(FollowingBox box, HessianRows hessian, OracleCaller<?> oracle, Controls controls) {
        this.box = box;
        this.hessian = hessian;
        this.controls = controls;
        region = box.set.region();
        objective = oracle.objective();
        deadline = oracle.deadline();
    }

    /** Returns null unless the problem is a convex quadratic program. */
    static @Nullable FaceStep of(FollowingBox box, OracleCaller<?> oracle, Controls controls) {
        return box.set.region().hasIntegers() || box.set.region().hasCones()
                ? null
                : HessianRows.of(oracle.objective())
                        .map(hessian -> new FaceStep(box, hessian, oracle, controls))
                        .orElse(null);
    }

    /** Returns a start that spares the run its first LP, if that would be dear and the user has not asked for it. */
    <V extends Vertex> @Nullable Start<V> asStart() {
        return hasDearCalls() && !box.set.isBackendNamed() ? attempt(GENEROUS, 0, Double.POSITIVE_INFINITY) : null;
    }

    /** Returns a better point, from which the run is to go on, if the step is due and finds one. */
    <V extends Vertex> @Nullable Start<V> take(Rule<V, ?> rule, int iteration, boolean stalled) {
        if (tried || (!stalled && iteration < nextChance)) {
            return null;
        }
        nextChance = iteration + Math.max(1, iteration / 2);
        int[] entries = {0};
        if (rule.vertex != null) {
            rule.vertex.forEachEntry((j, value) -> entries[0]++);
        }
        return attempt(stalled ? Math.max(GENEROUS, 2.0 * iteration) : iteration, entries[0], rule.iterate.value());
    }

    private boolean hasDearCalls() {
        return box.set.needsSolver() && box.set.callCost() >= DEAR_CALL;
    }

    private <V extends Vertex> @Nullable Start<V> attempt(double iterations, int vertexEntries, double value) {
        // Each iteration makes a dozen passes over the vertices so far, and its correction is quadratic in their
        // number.
        double budget = iterations
                * (box.set.callCost() + hessian.entries() + iterations * (12.0 * vertexEntries + iterations));
        double size = hessian.entries() + region.variableCount() + region.constraintCount() + region.nonZeroCount();
        if (FaceSolver.leastOperations(size) > budget) {
            return null;
        }
        double[] costs = new double[region.dimension()];
        objective.gradient(new double[costs.length], costs);
        FaceSolver solver = new FaceSolver(region, hessian.rows(), costs, budget);
        if (solver.operations() > budget) {
            return null;
        }
        tried = true;
        DualProof proof = new DualProof(box.set.prepared());
        solver.solve(
                candidate -> isGoodEnough(candidate, proof),
                deadline.within(deadline.remaining().dividedBy(2)));
        Proved found = best;
        if (found == null || found.excess() > 1) {
            box.rays.checkQuadratic();
        }
        if (found == null || (found.excess() > 1 && found.value() >= value)) {
            return null;
        }
        box.resize(found.radius());
        return new Start<V>(found.x(), null, null).withGap(found.gap());
    }

    private boolean isGoodEnough(FaceSolver.Candidate candidate, DualProof proof) {
        double[] point = proof.cleaned(candidate.point());
        if (point == null) {
            return false;
        }
        double[] x = Arrays.copyOf(point, region.dimension());
        double[] gradient = new double[x.length];
        double value = objective.valueAndGradient(x, gradient);
        double acceptable = Math.max(Double.MIN_NORMAL, controls.acceptableGap(value));
        double radius = FollowingBox.radiusAround(x);
        double gap = proof.gap(point, gradient, candidate.duals(), radius);
        double whole = proof.gap(point, gradient, candidate.duals(), Double.POSITIVE_INFINITY);
        // Where the bounds are near, a gap for the box alone would be no easier for the rest of the run.
        boolean plain = whole <= Math.max(acceptable, FollowingBox.FAR * gap) && isBounded();
        Proved proved = plain
                ? new Proved(x, value, whole, Double.POSITIVE_INFINITY, whole / acceptable)
                : new Proved(x, value, gap, radius, gap / acceptable);
        if (radius < Infinities.HUGE && (best == null || proved.excess() < best.excess())) {
            best = proved;
        }
        // The allowance for rounding is still to come.
        return best != null && best.excess() <= 0.5;
    }

    private boolean isBounded() {
        if (bounded == null) {
            bounded = !box.hasMetRay()
                    && (box.extent() < Double.POSITIVE_INFINITY || (!hasDearCalls() && box.set.isBounded(deadline)));
        }
        return bounded;
    }
}
