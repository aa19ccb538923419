package org.fw4j.solvers.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.fw4j.modeling.Region;

/**
 * Chooses a unit, a power of two, for each continuous variable and each row. Solvers' tolerances are absolute, so they
 * need coefficients near 1 (Curtis and Reid 1972) and values near 1 too.
 */
final class Equilibration {
    private static final int PASSES = 30;

    /** A pass that moves no exponent by more than this is the last. */
    private static final double SETTLED = 1e-3;

    /** Coefficients and values between these powers of two suit every solver as they are. */
    private static final int LEAST = -4;

    private static final int GREATEST = 8;

    /** A limit above this many of the user's units is more likely a precaution than the size of anything. */
    private static final double CREDIBLE = 1e8;

    private final Region region;
    private final int[] slacks;
    private final int n;
    private final int[] unit;
    private final boolean[] continuous;

    private Equilibration(Region region, int[] slacks) {
        this.region = region;
        this.slacks = slacks;
        n = region.variableCount();
        unit = new int[n + region.constraintCount()];
        continuous = new boolean[n];
        for (int j = 0; j < n; j++) {
            continuous[j] = !region.isInteger(j) && region.lowerBound(j) < region.upperBound(j);
        }
    }

    /** Returns the binary logarithm of each unit, in the order of {@link Limits}, given each row's slack entry. */
    static int[] unitsOf(Region region, int[] slacks) {
        Equilibration equilibration = new Equilibration(region, slacks);
        equilibration.balanceCoefficients();
        equilibration.sizeBlocks();
        return equilibration.unit;
    }

    private int exponent(int entry) {
        return Math.getExponent(region.coefficient(entry));
    }

    /** Integer variables have no choice of unit, so they have a say only in rows without continuous ones. */
    private void balanceCoefficients() {
        int[] count = new int[unit.length];
        boolean needed = false;
        for (int i = 0; i < region.constraintCount(); i++) {
            int least = Integer.MAX_VALUE;
            int greatest = Integer.MIN_VALUE;
            for (int k = region.rowStart(i), end = region.rowEnd(i); k < end; k++) {
                int exponent = exponent(k);
                least = Math.min(least, exponent);
                greatest = Math.max(greatest, exponent);
                if (continuous[region.column(k)]) {
                    count[region.column(k)]++;
                    count[n + i]++;
                    needed |= exponent < LEAST || exponent > GREATEST;
                }
            }
            if (count[n + i] == 0 && (least < LEAST || greatest > GREATEST + 2)) {
                unit[n + i] = (least + greatest) / 2;
            }
        }
        double[] log = new double[unit.length];
        double[] sum = new double[unit.length];
        for (int pass = 0; needed && pass < 2 * PASSES; pass++) {
            boolean rows = pass % 2 == 0;
            needed = pass == 0;
            Arrays.fill(sum, 0);
            for (int i = 0; i < region.constraintCount(); i++) {
                for (int k = region.rowStart(i), end = region.rowEnd(i); k < end; k++) {
                    int j = region.column(k);
                    if (count[j] > 0) {
                        sum[rows ? n + i : j] += rows ? exponent(k) + log[j] : log[n + i] - exponent(k);
                    }
                }
            }
            for (int k = rows ? n : 0; k < (rows ? unit.length : n); k++) {
                if (count[k] > 0) {
                    needed |= Math.abs(sum[k] / count[k] - log[k]) > SETTLED;
                    log[k] = sum[k] / count[k];
                    unit[k] = (int) Math.round(log[k]);
                }
            }
        }
    }

    /** The coefficients leave one factor open in each block of continuous variables. The block's limits settle it. */
    private void sizeBlocks() {
        int[] block = Arrays.copyOf(Components.leaders(region, i -> true, j -> continuous[j]), unit.length);
        Sizes[] sizes = new Sizes[n];
        for (int i = 0; i < region.constraintCount(); i++) {
            block[n + i] = -1;
            double largest = 0;
            for (int k = region.rowStart(i), end = region.rowEnd(i); k < end; k++) {
                if (continuous[region.column(k)]) {
                    block[n + i] = block[region.column(k)];
                    largest = Math.max(largest, Math.abs(region.coefficient(k)));
                }
            }
            if (largest > 0) {
                sizes[block[n + i]] = sizes[block[n + i]] == null ? new Sizes() : sizes[block[n + i]];
                noteRow(i, largest, sizes[block[n + i]]);
            }
        }
        boolean[] folded = new boolean[n];
        Arrays.stream(slacks).filter(entry -> entry >= 0).forEach(entry -> folded[region.column(entry)] = true);
        for (int j = 0; j < n; j++) {
            double far = Math.max(Math.abs(region.lowerBound(j)), Math.abs(region.upperBound(j)));
            double near = Math.min(Math.abs(region.lowerBound(j)), Math.abs(region.upperBound(j)));
            double size = far >= CREDIBLE && near >= 1 ? near : far;
            if (sizes[block[j]] != null && !folded[j]) {
                sizes[block[j]].note(1, size, 1, unit[j]);
            }
        }
        int[] shift = Arrays.stream(sizes)
                .mapToInt(noted -> noted == null ? 0 : noted.shift())
                .toArray();
        Arrays.setAll(unit, k -> unit[k] + (block[k] < 0 ? 0 : shift[block[k]]));
    }

    private void noteRow(int i, double largest, Sizes sizes) {
        double lower = region.constraintLower(i);
        double upper = region.constraintUpper(i);
        sizes.hasOpenRow |= Double.isInfinite(lower) && Double.isInfinite(upper);
        if (slacks[i] >= 0) {
            sizes.note(0, Math.abs(lower) < CREDIBLE * largest ? Math.abs(lower) : 0, largest, unit[n + i]);
            lower -= region.coefficient(slacks[i]) * region.lowerBound(region.column(slacks[i]));
            upper -= region.coefficient(slacks[i]) * region.upperBound(region.column(slacks[i]));
        }
        sizes.note(0, Math.abs(lower), largest, unit[n + i]);
        sizes.note(0, Math.abs(upper), largest, unit[n + i]);
        for (int k = region.rowStart(i), end = region.rowEnd(i); k < end; k++) {
            int j = region.column(k);
            if (!continuous[j]) {
                double value = region.isInteger(j) ? 1 : region.lowerBound(j);
                sizes.note(2, Math.abs(region.coefficient(k) * value), largest, unit[n + i]);
            }
        }
    }

    /** The exponents that a block's row limits, its bounds and the other terms in its rows suggest for its values. */
    private static final class Sizes {
        private static final int KINDS = 3;

        private final List<List<Integer>> byKind = new ArrayList<>();
        private boolean anyCredible;

        /** A row without limits is an entry of a cone, which holds the block better than a precaution does. */
        private boolean hasOpenRow;

        void note(int kind, double size, double coefficient, int unit) {
            boolean credible = size < CREDIBLE * coefficient;
            if (size == 0 || !Double.isFinite(size) || (anyCredible && !credible)) {
                return;
            }
            if (credible && !anyCredible) {
                anyCredible = true;
                byKind.clear();
            }
            while (byKind.size() < KINDS) {
                byKind.add(new ArrayList<>());
            }
            byKind.get(kind).add(Math.getExponent(size) - unit);
        }

        /** Small sizes count most, because a large one may be a big M or a bound that never binds. */
        int shift() {
            int small = Integer.MAX_VALUE;
            int largest = Integer.MIN_VALUE;
            for (List<Integer> exponents : byKind) {
                if (!exponents.isEmpty()) {
                    exponents.sort(null);
                    small = Math.min(small, exponents.get(exponents.size() / 4));
                    largest = Math.max(largest, exponents.get(exponents.size() - 1));
                }
            }
            if (byKind.isEmpty() || (hasOpenRow && !anyCredible) || (small >= LEAST && small <= GREATEST)) {
                return 0;
            }
            return small > 0 ? small : Math.min(0, Math.max(small, largest - 2 * GREATEST));
        }
    }
}
