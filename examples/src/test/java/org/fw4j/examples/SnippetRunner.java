package org.fw4j.examples;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.JavaCompiler;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;

/** Compiles snippets, and runs them in one new JVM whose working and temporary folder is a given one. */
final class SnippetRunner {
    private static final String END = "<end of snippet>";
    private static final String PRINT_END = "System.out.print(\"" + END + "\");\n";
    private static final Pattern IMPORT = Pattern.compile("(?m)^import .*;$");
    private static final Pattern TYPE =
            Pattern.compile("(?m)^(?:public |final |abstract )*(?:class|record|interface) (\\w+)");
    private static final String STAR_IMPORTS = Stream.of(
                    "java.nio.file",
                    "java.time",
                    "java.util",
                    "java.util.function",
                    "org.fw4j.algorithms",
                    "org.fw4j.algorithms.precision",
                    "org.fw4j.lmo",
                    "org.fw4j.modeling",
                    "org.fw4j.plots",
                    "org.fw4j.solvers",
                    "org.fw4j.solvers.conformance")
            .map(name -> "import " + name + ".*;")
            .collect(Collectors.joining());

    private SnippetRunner() {}

    /** Returns what each prints. A snippet is whole types, which run if they have a main method, or a method's body. */
    static List<String> outputs(List<Snippet> snippets, Path folder) throws IOException, InterruptedException {
        List<Path> sources = new ArrayList<>();
        StringBuilder calls = new StringBuilder();
        for (int k = 0; k < snippets.size(); ) {
            String name = snippets.get(k).place().replaceAll("\\W", "_");
            StringBuilder program = new StringBuilder(snippets.get(k++).code());
            while (k < snippets.size() && snippets.get(k).continues()) {
                program.append(PRINT_END).append(snippets.get(k++).code());
            }
            String imports =
                    IMPORT.matcher(program).results().map(MatchResult::group).collect(Collectors.joining());
            String code = IMPORT.matcher(program).replaceAll("");
            Matcher type = TYPE.matcher(code);
            boolean wholeTypes = type.find() && code.strip().endsWith("}");
            String main = wholeTypes ? type.group(1) : "Body";
            String body = wholeTypes ? code : mainClass(main, code);
            Path file = Files.createDirectory(folder.resolve(name)).resolve(main + ".java");
            sources.add(Files.writeString(file, "package " + name + ";" + STAR_IMPORTS + imports + body));
            calls.append(body.contains("void main(") ? name + "." + main + ".main(null);" : "")
                    .append(PRINT_END);
        }
        sources.add(Files.writeString(folder.resolve("Manual.java"), mainClass("Manual", calls.toString())));
        compile(sources, folder);
        String output = run(
                folder,
                List.of(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-Duser.language=en",
                        "-Duser.country=US",
                        "-Djava.io.tmpdir=" + folder,
                        "-cp",
                        folder + File.pathSeparator + System.getProperty("java.class.path"),
                        "Manual"));
        return List.of(output.split(END, -1));
    }

    /** Returns the standard output of a command that must succeed. */
    static String run(Path folder, List<String> command) throws IOException, InterruptedException {
        Path out = folder.resolve("out.txt");
        Path err = folder.resolve("err.txt");
        Process process = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile())
                .start();
        try {
            assertThat(process.waitFor(2, TimeUnit.MINUTES))
                    .as("an end in time")
                    .isTrue();
            assertThat(process.exitValue())
                    .as("status after%n%s", Files.readString(err))
                    .isZero();
        } finally {
            process.destroyForcibly();
        }
        return Files.readString(out);
    }

    private static String mainClass(String name, String statements) {
        return "public class " + name + " { public static void main(String[] a_) throws Exception {" + statements
                + "}}";
    }

    private static void compile(List<Path> sources, Path folder) throws IOException {
        JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
        StringWriter messages = new StringWriter();
        try (StandardJavaFileManager files = compiler.getStandardFileManager(null, Locale.ROOT, UTF_8)) {
            List<String> options = List.of("-proc:none", "-d", folder.toString());
            boolean compiled = compiler.getTask(
                            messages, files, null, options, null, files.getJavaFileObjectsFromPaths(sources))
                    .call();
            assertThat(compiled).as(messages.toString()).isTrue();
        }
    }
}
