package org.fw4j.modeling.internal.io.lp;

import static org.fw4j.modeling.internal.io.TextLines.quote;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.fw4j.modeling.ModelFormatException;
import org.fw4j.modeling.internal.io.NumberSyntax;
import org.fw4j.modeling.internal.io.ParsedModel;
import org.fw4j.modeling.internal.io.TextLines;
import org.fw4j.modeling.internal.io.lp.LpComments.Author;

/** Cuts an LP file into tokens, with a little lookahead. */
final class LpLexer {
    enum Kind {
        NAME,
        NUMBER,
        /** Like 1.5D2: a number with a Fortran exponent, or a coefficient joined to a name. */
        FORTRAN,
        SIGN,
        RELATION,
        SYMBOL,
        END_OF_FILE
    }

    /**
     * One token.
     *
     * @param text for a relation, one of {@code <}, {@code >} and {@code =}
     * @param indent its column if it is the first on its line, else -1
     * @param source its whole line
     * @param start its column
     */
    record Token(Kind kind, String text, int line, int indent, String source, int start) {
        /** Returns the line from this token on, without any comment. */
        String restOfLine() {
            int comment = source.indexOf('\\', start);
            return source.substring(start, comment < 0 ? source.length() : comment);
        }

        boolean isSymbol(String symbol) {
            return kind == Kind.SYMBOL && text.equals(symbol);
        }

        boolean isWord(String word) {
            return kind == Kind.NAME && text.equalsIgnoreCase(word);
        }

        boolean isNumber() {
            return kind == Kind.NUMBER || kind == Kind.FORTRAN || (kind == Kind.NAME && NumberSyntax.isInfinity(text));
        }
    }

    private final TextLines lines;
    private final ParsedModel model;
    private final LpComments comments;
    private final List<Token> ahead = new ArrayList<>();
    private String line = "";
    private int position;
    private boolean startsLine;

    LpLexer(TextLines lines, ParsedModel model) {
        this.lines = lines;
        this.model = model;
        comments = new LpComments(lines, model);
    }

    Author author() {
        return comments.author();
    }

    Token peek(int distance) throws IOException {
        while (ahead.size() <= distance) {
            ahead.add(scan());
        }
        return ahead.get(distance);
    }

    Token next() throws IOException {
        return ahead.isEmpty() ? scan() : ahead.remove(0);
    }

    boolean at(Kind kind) throws IOException {
        return peek(0).kind == kind;
    }

    boolean skip(String symbol) throws IOException {
        boolean found = peek(0).isSymbol(symbol);
        if (found) {
            next();
        }
        return found;
    }

    Token expect(Kind kind, String expected) throws IOException {
        if (!at(kind)) {
            throw unexpected(expected);
        }
        return next();
    }

    /** Reads any number of signs and returns their product. */
    int signs() throws IOException {
        int sign = 1;
        while (at(Kind.SIGN)) {
            sign *= next().text.equals("+") ? 1 : -1;
        }
        return sign;
    }

    /** Reads a signed number, which may stand for infinity. */
    double bound() throws IOException {
        int sign = signs();
        if (!peek(0).isNumber()) {
            throw unexpected("a number (variables belong on the left)");
        }
        return sign * NumberSyntax.asBound(NumberSyntax.parse(next().text));
    }

    ModelFormatException unexpected(String expected) throws IOException {
        Token found = peek(0);
        if (found.kind == Kind.END_OF_FILE) {
            return error(found, "Expected " + expected + ", but the file ends. It is probably truncated.");
        }
        if (found.isSymbol("->")) {
            return error(found, "Indicator constraints (->) are not supported. Model them with a bound on a binary.");
        }
        return error(found, "Expected " + expected + ", but found " + quote(found.text) + "." + advice(found));
    }

    private static String advice(Token found) {
        if (found.isSymbol("^")) {
            return " Squares and products go in brackets, as in [ 2 x ^ 2 + 6 x * y ] / 2.";
        }
        return isPartOfNumberedName(found) ? " The name of a variable may not start with a digit." : "";
    }

    private static boolean isPartOfNumberedName(Token token) {
        int end = token.start + token.text.length();
        return token.kind == Kind.NAME
                ? token.start > 0 && isDigit(token.source.charAt(token.start - 1))
                : token.kind == Kind.NUMBER
                        && end < token.source.length()
                        && Character.isUnicodeIdentifierPart(token.source.charAt(end));
    }

    ModelFormatException error(Token where, String cause) {
        return lines.error(where.line, cause);
    }

    private Token scan() throws IOException {
        while (!skipToToken()) {
            String next = lines.next();
            if (next == null) {
                return new Token(Kind.END_OF_FILE, "", lines.number(), 0, "", 0);
            }
            line = next.replace('\u2212', '-');
            position = 0;
            startsLine = true;
        }
        int start = position;
        Kind kind = advance();
        settleJoinedText(kind, start);
        String text = line.substring(start, position);
        if (kind == Kind.RELATION) {
            text = text.contains("<") ? "<" : text.contains(">") ? ">" : "=";
        }
        Token token = new Token(kind, text, lines.number(), startsLine ? start : -1, line, start);
        startsLine = false;
        return token;
    }

    private boolean skipToToken() throws ModelFormatException {
        while (position < line.length() && TextLines.isBlank(line.charAt(position))) {
            position++;
        }
        if (charAt(position) == '\\') {
            comments.read(line.substring(position + 1));
            position = line.length();
        }
        return position < line.length();
    }

    private Kind advance() {
        char c = charAt(position);
        char following = charAt(position + 1);
        if (startsLine && label()) {
            return Kind.NAME;
        }
        if (isDigit(c) || (c == '.' && isDigit(following))) {
            return number();
        }
        position++;
        if (c == '-' && following == '>') {
            position++;
            return Kind.SYMBOL;
        }
        if (isSign(c)) {
            return Kind.SIGN;
        }
        if (c == '<' || c == '>' || c == '=') {
            if (following == '=' || (c == '=' && (following == '<' || following == '>'))) {
                position++;
            }
            return Kind.RELATION;
        }
        // A comma or a point here is most likely part of a mistyped number.
        if (!isNamePart(c) || "/.,;".indexOf(c) >= 0) {
            return Kind.SYMBOL;
        }
        name();
        return Kind.NAME;
    }

    /** A first word that ends in a colon can only be a label, so it may hold what a variable may not, as in 1st-shift. */
    private boolean label() {
        int end = position;
        while (!TextLines.isBlank(charAt(end)) && ":<>=\\".indexOf(charAt(end)) < 0) {
            end++;
        }
        boolean found = end > position && charAt(end) == ':' && isNamePart(charAt(position));
        position = found ? end : position;
        return found;
    }

    /** PuLP and Gurobi put spaces between the parts of a sum, so text without them was probably one name. */
    private void settleJoinedText(Kind kind, int start) {
        if (author() == Author.PULP && kind == Kind.NUMBER && isNamePart(charAt(position))) {
            model.warnings.add(
                    "names that start with a digit",
                    lines.number(),
                    "The number " + quote(line.substring(start, position))
                            + " is read as the coefficient of the name joined to it. If it starts that name, rename the variable or use MPS.");
        } else if (author() == Author.GUROBI && kind == Kind.NAME && isSign(charAt(position))) {
            while (isNamePart(charAt(position)) || isSign(charAt(position)) || "[]".indexOf(charAt(position)) >= 0) {
                position++;
            }
            String name = line.substring(start, position);
            if (!model.columns.containsKey(name)) {
                model.warnings.add(
                        "names with signs",
                        lines.number(),
                        quote(name) + " is read as one name, as Gurobi reads it. If it is a sum, add spaces.");
            }
        }
    }

    private Kind number() {
        position = NumberSyntax.afterDigits(line, position);
        if (charAt(position) == '.') {
            position = NumberSyntax.afterDigits(line, position + 1);
        }
        char letter = Character.toLowerCase(charAt(position));
        int end = NumberSyntax.afterExponent(line, position);
        if (letter == 'e') {
            position = end;
        } else if (letter == 'd' && end > position && !isNamePart(charAt(end))) {
            position = end;
            return Kind.FORTRAN;
        }
        return Kind.NUMBER;
    }

    /** Takes indices in square brackets, as in x[1,-2], for part of the name if they close before a space. */
    private void name() {
        int depth = 0;
        int end = position;
        for (char c = charAt(end); !TextLines.isBlank(c); c = charAt(++end)) {
            if (c == '[' || (c == ']' && depth > 0)) {
                depth += c == '[' ? 1 : -1;
            } else if (!isNamePart(c) && (depth == 0 || c != '-')) {
                break;
            }
            if (depth == 0) {
                position = end + 1;
            }
        }
    }

    private char charAt(int index) {
        return index < line.length() ? line.charAt(index) : ' ';
    }

    private static boolean isSign(char c) {
        return c == '+' || c == '-';
    }

    private static boolean isDigit(char c) {
        return c >= '0' && c <= '9';
    }

    private static boolean isNamePart(char c) {
        if (c >= 0x80) {
            // A pasted dash or comparison sign must not turn into a variable.
            int type = Character.getType(c);
            return !TextLines.isBlank(c) && type != Character.DASH_PUNCTUATION && type != Character.MATH_SYMBOL;
        }
        return c > ' ' && "+-*^<>=:[]\\".indexOf(c) < 0;
    }
}
