package org.fw4j.cli;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;

/** Numbers as the command reads and shows them, in any locale. */
final class Numbers {
    private Numbers() {}

    /** Returns NaN unless the text is a finite decimal number. */
    static double parse(String text) {
        try {
            double value = new BigDecimal(text.strip()).doubleValue();
            return Double.isFinite(value) ? value : Double.NaN;
        } catch (NumberFormatException e) {
            return Double.NaN;
        }
    }

    static boolean isCount(double value) {
        return value >= 0 && value == (int) value;
    }

    static String value(double value) {
        return rounded(value, 10);
    }

    static String gap(double gap) {
        return Double.isFinite(gap) ? rounded(gap, 3) : "unknown";
    }

    static double seconds(Duration time) {
        return time.toNanos() / 1e9;
    }

    /** Three digits, in the unit that suits them. */
    static String time(double seconds) {
        if (seconds < 0.9995e-3) {
            return rounded(seconds * 1e6, 3) + " us";
        }
        return seconds < 0.9995 ? rounded(seconds * 1e3, 3) + " ms" : rounded(seconds, 3) + " s";
    }

    static String count(long count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }

    static String rounded(double value, int digits) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        BigDecimal decimal =
                new BigDecimal(value).round(new MathContext(digits)).stripTrailingZeros();
        boolean plain = value == 0 || (Math.abs(value) >= 1e-3 && Math.abs(value) < 1e10);
        if (plain) {
            return decimal.toPlainString();
        }
        // This is the format %e, without the locale data that a formatter would load.
        int exponent = decimal.precision() - decimal.scale() - 1;
        return decimal.scaleByPowerOfTen(-exponent).toPlainString()
                + (exponent < 0 ? "e-" : "e+")
                + (Math.abs(exponent) < 10 ? "0" : "")
                + Math.abs(exponent);
    }
}
