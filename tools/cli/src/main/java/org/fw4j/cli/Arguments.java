package org.fw4j.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.DoublePredicate;
import org.apache.commons.cli.CommandLine;
import org.apache.commons.cli.DefaultParser;
import org.apache.commons.cli.MissingArgumentException;
import org.apache.commons.cli.Option;
import org.apache.commons.cli.Options;
import org.apache.commons.cli.ParseException;
import org.apache.commons.cli.UnrecognizedOptionException;
import org.jspecify.annotations.Nullable;

/**
 * What the user gave a command. An option that is absent reads as null. The parser is Commons CLI because one that
 * reads annotations takes longer to start than a small solve.
 */
final class Arguments {
    private final Command command;
    private final CommandLine line;

    Arguments(Command command, List<String> words) {
        this.command = command;
        Options options = new Options();
        command.options().forEach(options::addOption);
        try {
            line = DefaultParser.builder()
                    .setAllowPartialMatching(false)
                    .setStripLeadingAndTrailingQuotes(false)
                    .get()
                    .parse(options, withBareFlags(words, options));
        } catch (MissingArgumentException e) {
            throw misuse("--" + e.getOption().getLongOpt() + " needs a value: "
                    + e.getOption().getArgName() + ".");
        } catch (UnrecognizedOptionException e) {
            throw misuse("Unknown option '" + e.getOption() + "'." + suggestion(e.getOption()));
        } catch (ParseException e) {
            throw misuse(e.getMessage() + ".");
        }
        int most = command.operand().isEmpty() ? 0 : 1;
        if (line.getArgList().size() > most && !has(Command.HELP)) {
            throw misuse("'" + line.getArgList().get(most) + "' is one argument too many.");
        }
    }

    boolean hasOperand() {
        return !line.getArgList().isEmpty();
    }

    String operand() {
        if (!hasOperand()) {
            throw misuse(command.name() + " needs a " + command.operand() + ".");
        }
        return line.getArgList().get(0);
    }

    boolean has(Option option) {
        return line.hasOption(option);
    }

    /** Returns the values of an option that may be repeated, or may list several with commas. */
    List<String> list(Option option) {
        return has(option)
                ? List.of(String.join(",", line.getOptionValues(option)).split(",", 0))
                : List.of();
    }

    @Nullable
    String text(Option option) {
        if (has(option) && line.getOptionValues(option).length > 1) {
            throw misuse("Give --" + option.getLongOpt() + " only once.");
        }
        return line.getOptionValue(option);
    }

    @Nullable
    Path path(Option option) {
        String text = text(option);
        return text == null ? null : Path.of(text);
    }

    @Nullable
    Double nonNegative(Option option) {
        return number(option, value -> value >= 0, "a finite number of at least 0, such as 0.5 or 1e-6");
    }

    /** Reads a whole number, zero or more; 1e6 is one. */
    @Nullable
    Integer count(Option option) {
        Double count = number(option, Numbers::isCount, "a whole number from 0 to " + Integer.MAX_VALUE);
        return count == null ? null : count.intValue();
    }

    private @Nullable Double number(Option option, DoublePredicate isValid, String kind) {
        String text = text(option);
        if (text == null) {
            return null;
        }
        double value = Numbers.parse(text);
        if (!isValid.test(value)) {
            throw misuse("Invalid value for --" + option.getLongOpt() + ": '" + text + "' is not " + kind + ".");
        }
        return value;
    }

    /** A script may write a flag as --json=true or --json=false, which the parser does not know. */
    private static String[] withBareFlags(List<String> words, Options options) {
        return words.stream()
                .<String>mapMulti((word, keep) -> {
                    int equals = word.startsWith("--") ? word.indexOf('=') : -1;
                    Option option = equals < 0 ? null : options.getOption(word.substring(0, equals));
                    if (option == null || option.hasArg()) {
                        keep.accept(word);
                        return;
                    }
                    switch (word.substring(equals + 1).toLowerCase(Locale.ROOT)) {
                        case "true" -> keep.accept(word.substring(0, equals));
                        case "false", "" -> {}
                        default -> keep.accept(word);
                    }
                })
                .toArray(String[]::new);
    }

    private String suggestion(String unknown) {
        String name = unknown.replaceFirst("^-+", "");
        List<String> near = command.options().stream()
                .map(Option::getLongOpt)
                .filter(known -> known.regionMatches(true, 0, name, 0, 2))
                .toList();
        return near.isEmpty() ? "" : " Did you mean --" + String.join(" or --", near) + "?";
    }

    private IllegalArgumentException misuse(String message) {
        return new IllegalArgumentException(message + "\nSee 'fw4j " + command.name() + " --help'.");
    }
}
