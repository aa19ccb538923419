package org.fw4j.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.fw4j.cli.Models.HOLDINGS;
import static org.fw4j.cli.Models.LEAST_VARIANCE;
import static org.fw4j.cli.Models.PORTFOLIO;
import static org.fw4j.cli.Models.WORKSHOP;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fw4j.modeling.ModelFiles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class SolveTest {
    @TempDir
    Path folder;

    static List<String> algorithms() {
        return Methods.ALGORITHMS.names();
    }

    static List<String> steps() {
        return Methods.STEPS.names();
    }

    @Test
    void printsTheFieldsOfTheContract() {
        Outcome solved =
                Outcome.of("solve", PORTFOLIO, "--backend", "ojalgo", "--json").expect(0);

        assertThat(solved.json())
                .containsEntry("/status", "converged")
                .containsEntry("/algorithm", "fully-corrective")
                .containsEntry("/backend", "ojalgo")
                .containsEntry("/gapKind", "bound")
                .containsKeys("/gap", "/iterations", "/oracleCalls", "/seconds", "/x/bonds");
        assertThat(solved.number("/objective")).isCloseTo(LEAST_VARIANCE, within(1e-12));
    }

    @ParameterizedTest
    @MethodSource("algorithms")
    void everyAlgorithmWorksByItsBareName(String name) {
        assertThat(nearlySolved("--algorithm", name).json())
                .containsEntry("/algorithm", name.equals("auto") ? "fully-corrective" : name);
    }

    @ParameterizedTest
    @MethodSource("steps")
    void everyStepWorksByItsBareName(String name) {
        nearlySolved("--algorithm=vanilla", "--step=" + name);
    }

    @Test
    void aParameterReachesTheStep() throws IOException {
        Path model = Models.write(folder, "Minimize", "- 2 x + [ 4 x ^ 2 ] / 2", "Subject To", "x <= 1");

        // The run starts at x = 1 and moves towards 0. The slope there is 2 and the curvature 4.
        assertThat(oneStep(model, "fixed:0.125")).isEqualTo(0.875);
        assertThat(oneStep(model, "short:8")).isEqualTo(0.75);
        assertThat(oneStep(model, "short")).isEqualTo(0.5);
    }

    @Test
    void maximisesOverTheIntegerHullWithTheFilesOwnSign() {
        double best = Double.NEGATIVE_INFINITY;
        for (int c = 0; c <= 36; c++) {
            for (int t = 0; 2 * t <= c; t++) {
                for (int s = 0; 2 * c + 11 * t + 6 * s <= 160 && 3 * c + 7 * t + 2 * s <= 110; s++) {
                    best = Math.max(best, profit(c, t, s));
                }
            }
        }
        Outcome hull =
                Outcome.of("solve", WORKSHOP, "--backend=ojalgo", "--json").expect(0);
        Outcome relaxed = Outcome.of("solve", WORKSHOP, "--backend=ojalgo", "--json", "--relax");

        double[] x = hull.x();
        assertThat(hull.number("/objective")).isCloseTo(profit(x[0], x[1], x[2]), within(1e-9));
        assertThat(hull.number("/objective")).isBetween(best, relaxed.number("/objective"));
        assertThat(hull.number("/bestInteger/objective")).isBetween(0.95 * best, best);
        assertThat(hull.number("/bestInteger/x/chairs") % 1).isZero();
        assertThat(relaxed.json()).containsEntry("/integerHull", "false").doesNotContainKey("/bestInteger/objective");
        assertThat(Outcome.of("solve", WORKSHOP, "--backend=ojalgo").out())
                .contains("the optimum is at most", "convex hull", "Best integer");
    }

    @Test
    void projectsATargetByAClosedForm() throws IOException {
        Path model = Models.write(folder, "Maximize", "a + b + c", "Subject To", "a + b + c = 1");
        Path target = Files.writeString(folder.resolve("target.txt"), "1\n0.5\n-1\n");

        Outcome solved = Outcome.of("solve", model, "--target", target, "--backend=auto", "--json");

        assertThat(solved.expect(0).x()).containsExactly(new double[] {0.75, 0.25, 0}, within(1e-12));
        assertThat(solved.number("/objective")).isCloseTo(1.125, within(1e-12));
        assertThat(solved.json()).containsEntry("/backend", "closed-form");
    }

    @Test
    void saysThatANonConvexGapIsOnlyStationarity() throws IOException {
        Path model = Models.write(folder, "Minimize", "x + [ - 6 x ^ 2 ] / 2", "Subject To", "x <= 1");

        assertThat(Outcome.of("solve", model, "--json").json()).containsEntry("/gapKind", "stationarity");
        assertThat(Outcome.of("solve", model).out()).contains("stationarity").doesNotContain("optimum is at");
    }

    @Test
    void keepsTheTextShortForALargeModel() throws IOException {
        String sum = IntStream.range(0, 500).mapToObj(j -> " - x" + j).collect(Collectors.joining("\n"));
        Path model = Models.write(folder, "Minimize", sum, "Subject To", "x0 <= 0");

        String text = Outcome.of("solve", model, "--box=2").expect(0).out();

        assertThat(text).contains("-998", "479 non-zero and 1 zero variable").hasLineCount(31);
    }

    @Test
    void writesTheSolutionAndTheReportThroughALink() throws IOException {
        Path real = Files.writeString(folder.resolve("real.csv"), "old");
        Path link = Files.createSymbolicLink(folder.resolve("link.csv"), real);
        Path report = folder.resolve("report.html");

        Outcome solved = Outcome.of(
                "solve",
                PORTFOLIO,
                "--backend=ojalgo",
                "--target",
                HOLDINGS,
                "--solution",
                link,
                "--report",
                report,
                "--json");

        assertThat(ModelFiles.readPoint(real, ModelFiles.read(PORTFOLIO).region()))
                .containsExactly(solved.expect(0).x());
        assertThat(report).content().contains("portfolio.mps", "us_stocks").endsWith("</html>\n");
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("real.csv", "link.csv", "report.html");
    }

    @ParameterizedTest
    @ValueSource(strings = {"de-DE", "tr-TR"})
    void theDefaultLocaleChangesNothing(String tag) {
        Object[] args = {"solve", PORTFOLIO, "--backend=OJALGO", "--algorithm=PAIRWISE", "--max-iterations=3"};
        Outcome expected = Outcome.of(args);
        Locale before = Locale.getDefault();
        Locale.setDefault(Locale.forLanguageTag(tag));
        try {
            String timing = "and [\\d.]+ [um]?s";
            assertThat(Outcome.of(args).expect(1).out().replaceAll(timing, ""))
                    .contains("iteration limit")
                    .isEqualTo(expected.out().replaceAll(timing, ""));
        } finally {
            Locale.setDefault(before);
        }
    }

    /** The first vertex is 4e-3 or more above the optimum. */
    private static Outcome nearlySolved(String first, String second) {
        Outcome run =
                Outcome.of("solve", PORTFOLIO, "--backend=ojalgo", "--max-iterations=300", "--json", first, second);
        assertThat(run.status()).as(run.err()).isIn(0, 1);
        double objective = run.number("/objective");
        assertThat(objective).isBetween(LEAST_VARIANCE - 1e-12, LEAST_VARIANCE + 1e-3);
        assertThat(objective - run.number("/gap")).isLessThanOrEqualTo(LEAST_VARIANCE + 1e-12);
        return run;
    }

    private static double oneStep(Path model, String step) {
        return Outcome.of("solve", model, "--algorithm=vanilla", "--step", step, "--max-iterations=1", "--json")
                .x()[0];
    }

    private static double profit(double chairs, double tables, double shelves) {
        return chairs * (45 - chairs) + tables * (160 - 6 * tables) + shelves * (90 - 3 * shelves);
    }
}
