package org.fw4j.cli;

import java.io.IOException;
import java.io.PrintStream;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.cli.Option;

/**
 * What a command takes, and what it does.
 *
 * @param operand its one argument as the help shows it: in brackets if it may be left out, and empty if there is none
 * @param summary one line for the list of commands
 * @param details further lines for its own help
 */
record Command(String name, String operand, String summary, List<String> details, List<Option> options, Action action) {
    /** Does the work and returns the exit status. */
    interface Action {
        int run(Arguments arguments, Terminal terminal, StopRequest stop) throws IOException;
    }

    static final Option HELP =
            Option.builder("h").longOpt("help").desc("Show this help.").get();

    private static final int HELP_WIDTH = 100;
    private static final int TERM_WIDTH = 26;

    Command {
        options = Stream.concat(options.stream(), Stream.of(HELP)).toList();
    }

    static List<Option> join(List<Option> first, List<Option> second, Option... more) {
        return Stream.of(first, second, List.of(more)).flatMap(List::stream).toList();
    }

    static Option flag(String name, String description) {
        return Option.builder().longOpt(name).desc(description).get();
    }

    static Option option(String name, String value, String description) {
        return Option.builder()
                .longOpt(name)
                .hasArg()
                .argName(value)
                .desc(description)
                .get();
    }

    void printHelp(PrintStream out) {
        out.println(("Usage: fw4j " + name + " [OPTIONS] " + operand).strip());
        out.println(summary);
        details.forEach(out::println);
        out.println();
        for (Option option : options) {
            String names = (option.getOpt() == null ? "--" : "-" + option.getOpt() + ", --") + option.getLongOpt();
            printEntry(out, option.hasArg() ? names + " " + option.getArgName() : names, option.getDescription());
        }
    }

    /** Prints a term with its text beside it, broken between words. */
    static void printEntry(PrintStream out, String term, String text) {
        StringBuilder line = new StringBuilder("  " + term + " ".repeat(Math.max(0, TERM_WIDTH - 2 - term.length())));
        for (String word : text.split(" ", -1)) {
            if (line.length() + 1 + word.length() > HELP_WIDTH) {
                out.println(line);
                line = new StringBuilder(" ".repeat(TERM_WIDTH));
            }
            line.append(' ').append(word);
        }
        out.println(line);
    }
}
