package org.fw4j.solvers.internal;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.fw4j.modeling.Region;
import org.fw4j.solvers.Backend;
import org.fw4j.solvers.Solution;
import org.fw4j.solvers.Solution.Status;
import org.fw4j.solvers.SolveRequest;
import org.jspecify.annotations.Nullable;

/**
 * A polyhedron that holds a conic region, and closes in on it by cuts. It is solved and verified like any other, so its
 * bounds and its emptiness hold for the cones. A cone is left out until a point or a ray reaches it.
 */
final class OuterApproximation implements AutoCloseable {
    private final Backend backend;
    private final PreparedCones prepared;
    private final Region linear;
    private final Map<ScaledCone, ConeCuts> cuts = new LinkedHashMap<>();

    /** Null after the cuts have changed, since an engine's rows are fixed. */
    private @Nullable Region polyhedron;

    /** For the continuous relaxation, and with integers. */
    private final @Nullable RegionSolver[] solvers = new RegionSolver[2];

    OuterApproximation(Backend backend, PreparedCones prepared) {
        this.backend = backend;
        this.prepared = prepared;
        linear = prepared.region.withoutCones();
    }

    /** Cuts off a point wherever it misses a cone, and adds tangents where it touches one. Tells whether any is new. */
    boolean cut(double[] point) {
        boolean added = false;
        for (ScaledCone cone : prepared.inUserUnits) {
            double[] entries = cone.entriesAt(point);
            added |= cone.excess(entries) > -ConicNewton.NEAR && cut(cone, entries, false);
        }
        return added;
    }

    /** Cuts off a descending ray of the polyhedron, and tells whether that was possible. */
    boolean cutRay(double[] objective, Limits limits, Deadline deadline) {
        Region region = polyhedron().relaxed();
        Limits open = new Limits(region);
        for (int k = 0; k < limits.lower.length; k++) {
            open.set(place(k), limits.lower[k], limits.upper[k]);
        }
        Region directions = open.recession(objective.length).toRegion(region, region::coefficient);
        double[] ray;
        try (RegionSolver solver = RegionSolver.withOptimum(backend, directions, prepared.rows.options)) {
            ray = solver.solve(Arrays.copyOf(objective, region.variableCount()), deadline)
                    .values()
                    .orElse(null);
        }
        boolean added = false;
        for (ScaledCone cone : prepared.inUserUnits) {
            double[] entries = ray == null ? new double[1] : cone.entriesAlong(ray);
            added |= ScaledCone.tailNorm(entries) > entries[0] && cut(cone, entries, true);
        }
        return added;
    }

    private boolean cut(ScaledCone cone, double[] entries, boolean isRay) {
        boolean first = !cuts.containsKey(cone);
        boolean added = cuts.computeIfAbsent(cone, ConeCuts::new).cut(entries, isRay) || first;
        if (added) {
            close();
        }
        return added;
    }

    /** Returns the widening that a cone's cuts call for. */
    int wideningFor(ScaledCone cone) {
        ConeCuts own = cuts.get(cone);
        return own == null ? cone.widening : cone.wideningFor(own.imbalance);
    }

    /** Keeps the polyhedron from growing without end over many solves. */
    void trim() {
        for (ConeCuts own : cuts.values()) {
            if (own.trim()) {
                close();
            }
        }
    }

    /** Minimises under limits in the user's terms. The answer has the variables and constraints of the conic region. */
    Solution solve(double[] objective, Limits limits, boolean integer, double @Nullable [] start, Deadline deadline) {
        Region region = polyhedron();
        RegionSolver solver = solvers[integer ? 1 : 0];
        if (solver == null) {
            solver = new RegionSolver(backend, integer ? region : region.relaxed(), prepared.rows.options);
            solvers[integer ? 1 : 0] = solver;
        }
        for (int k = 0; k < limits.lower.length; k++) {
            solver.setLimits(place(k), limits.lower[k], limits.upper[k]);
        }
        for (ConeCuts own : cuts.values()) {
            own.follow(limits, solver);
        }
        SolveRequest request = SolveRequest.unlimited().withTimeLimit(deadline.remaining());
        if (start != null) {
            double[] lifted = Arrays.copyOf(start, region.variableCount());
            cuts.values().forEach(own -> own.lift(lifted));
            request = request.withStart(lifted);
        }
        Solution found = solver.solve(Arrays.copyOf(objective, region.variableCount()), request);
        double[] point =
                found.values().map(x -> Arrays.copyOf(x, objective.length)).orElse(null);
        Solution answer = Solution.of(found.status(), point, found.bound());
        double[] duals = found.duals().orElse(null);
        if (duals == null || point == null || found.status() != Status.OPTIMAL) {
            return answer;
        }
        double[] multipliers = Arrays.copyOf(duals, linear.constraintCount());
        cuts.forEach((cone, own) ->
                multipliers[cone.constraint] = cone.multiplier(prepared.region, own.headDual(duals), point));
        return answer.withDuals(multipliers);
    }

    private int place(int k) {
        return k < linear.variableCount()
                ? k
                : k - linear.variableCount() + polyhedron().variableCount();
    }

    private Region polyhedron() {
        if (polyhedron == null) {
            Region.Builder builder = new Limits(linear).toBuilder(linear, linear::coefficient, false);
            cuts.values().forEach(own -> own.addTo(builder));
            polyhedron = builder.build();
        }
        return polyhedron;
    }

    /** Frees the solvers. A later solve loads new ones. */
    @Override
    public void close() {
        polyhedron = null;
        for (int kind = 0; kind < solvers.length; kind++) {
            RegionSolver open = solvers[kind];
            solvers[kind] = null;
            if (open != null) {
                open.close();
            }
        }
    }
}
