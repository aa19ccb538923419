package org.fw4j.cli;

import java.util.function.UnaryOperator;
import org.fw4j.algorithms.BlockOrder;
import org.fw4j.algorithms.FrankWolfe;
import org.fw4j.algorithms.Sampling;
import org.fw4j.algorithms.StepSize;
import org.fw4j.algorithms.StepSizes;
import org.fw4j.lmo.CachingLmo;
import org.fw4j.lmo.Lmo;
import org.fw4j.lmo.Vertex;

/** The names that {@code --algorithm} and {@code --step} take. */
final class Methods {
    /** A method, and what it puts around the oracle. */
    record Algorithm(FrankWolfe method, UnaryOperator<Lmo<Vertex>> wrapper) {
        Algorithm(FrankWolfe method) {
            this(method, UnaryOperator.identity());
        }
    }

    static final Catalog<Algorithm> ALGORITHMS = algorithms();
    static final Catalog<StepSize> STEPS = steps();

    private Methods() {}

    private static Catalog<Algorithm> algorithms() {
        Catalog<Algorithm> catalog = new Catalog<>("algorithm");
        addByName(
                catalog,
                FrankWolfe.auto(),
                FrankWolfe.fullyCorrective(),
                FrankWolfe.lazyFullyCorrective(),
                FrankWolfe.blendedPairwise(),
                FrankWolfe.lazyBlendedPairwise(),
                FrankWolfe.blended(),
                FrankWolfe.away(),
                FrankWolfe.lazyAway(),
                FrankWolfe.pairwise(),
                FrankWolfe.lazyPairwise(),
                FrankWolfe.decompositionInvariant(),
                FrankWolfe.differenceOfConvex(),
                FrankWolfe.conjugate(),
                FrankWolfe.biconjugate(),
                FrankWolfe.vanilla(),
                FrankWolfe.lazy());
        catalog.add("lazy-bounded", "CAPACITY", task -> 500, size -> boundedLazy(positiveCount("capacity", size)));
        catalog.add("momentum", "SHARE", task -> 0.9, share -> new Algorithm(FrankWolfe.momentum(share)));
        for (BlockOrder order : BlockOrder.values()) {
            addByName(catalog, FrankWolfe.blockCoordinate(order));
        }
        catalog.add("stochastic", "RATE", task -> 1, rate -> stochastic(Sampling.growingBatches(rate)));
        return catalog.add(
                "stochastic-momentum",
                "BATCH",
                task -> Math.max(1, task.region().dimension() / 10),
                batch -> stochastic(Sampling.dampedMomentum(positiveCount("batch size", batch))));
    }

    private static Catalog<StepSize> steps() {
        return new Catalog<StepSize>("step")
                .add("exact", StepSizes::exact)
                .add("adaptive", StepSizes::adaptive)
                .add("short", "L", Task::lipschitz, StepSizes::shortStep)
                .add("open-loop", "ELL", task -> 2, StepSizes::openLoop)
                .add("non-convex", StepSizes::nonConvex)
                .add("fixed", "STEP", task -> 0.01, StepSizes::fixed)
                .add("backtracking", StepSizes::backtracking)
                .add("golden-section", StepSizes::goldenSection)
                .add("secant", StepSizes::secant)
                .add("monotonic", StepSizes::monotonic);
    }

    private static void addByName(Catalog<Algorithm> catalog, FrankWolfe... methods) {
        for (FrankWolfe method : methods) {
            catalog.add(method.name(), () -> new Algorithm(method));
        }
    }

    private static Algorithm boundedLazy(int capacity) {
        return new Algorithm(FrankWolfe.lazy(), lmo -> CachingLmo.bounded(lmo, capacity));
    }

    private static Algorithm stochastic(Sampling sampling) {
        return new Algorithm(FrankWolfe.stochastic(sampling));
    }

    private static int positiveCount(String name, double value) {
        if (value < 1 || !Numbers.isCount(value)) {
            throw new IllegalArgumentException("The " + name + " must be a whole number of at least 1.");
        }
        return (int) value;
    }
}
