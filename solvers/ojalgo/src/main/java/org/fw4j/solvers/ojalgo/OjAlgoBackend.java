package org.fw4j.solvers.ojalgo;

import java.util.Optional;
import java.util.stream.IntStream;
import org.fw4j.modeling.Region;
import org.fw4j.solvers.Backend;
import org.fw4j.solvers.Engine;
import org.fw4j.solvers.SolverOptions;
import org.fw4j.solvers.internal.RegionSolver;

/** The service provider of the backend {@code ojalgo}. */
public final class OjAlgoBackend implements Backend {
    /** What the ojAlgo on the class path can do, found out on first use. */
    private static final class Installed {
        static final Optional<String> COLD = failureOf(RevisedSimplex::link)
                .map(cause -> "cold solves through ojAlgo's public API, as warm ones need its version 57.1.0");
        static final Optional<String> MISSING = COLD.flatMap(cold -> failureOf(() -> ColdLp.link()))
                .map(cause ->
                        "It needs org.ojalgo:ojalgo, best in version 57.1.0; add that to your build (" + cause + ").");

        private static Optional<String> failureOf(Runnable linking) {
            try {
                linking.run();
                return Optional.empty();
            } catch (LinkageError e) {
                return Optional.of(e.toString());
            }
        }
    }

    /** Called by the service loader. */
    public OjAlgoBackend() {}

    @Override
    public String name() {
        return "ojalgo";
    }

    @Override
    public String description() {
        return "ojAlgo's revised simplex, with branch and bound for MILPs; pure Java";
    }

    @Override
    public Optional<String> unavailableReason() {
        return Installed.MISSING;
    }

    @Override
    public Optional<String> caveat() {
        return Installed.COLD;
    }

    @Override
    public boolean supportsIntegers() {
        return true;
    }

    @Override
    public int priority(Region region) {
        // On a tiny region it keeps up with OR-Tools, whose native code takes longer to load than a whole run.
        long integers = IntStream.range(0, region.variableCount())
                .filter(region::isInteger)
                .count();
        return region.nonZeroCount() <= 100 && integers <= 12 ? 87 : 10;
    }

    /** ojAlgo's integer solver prunes on unchecked LP answers and reports no dual bound, so it cannot prove a gap. */
    @Override
    public double trustedCoefficientRatio() {
        return 0;
    }

    @Override
    public Engine newEngine(Region region, SolverOptions options) {
        if (region.hasIntegers()) {
            return new RegionSolver(this, region, options);
        }
        return Installed.COLD.isEmpty() ? new WarmLp(region, options) : new ColdLp(region);
    }
}
