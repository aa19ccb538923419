package org.fw4j.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.fw4j.cli.Models.PORTFOLIO;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ArgumentsTest {
    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            solv a.lp                      ; solve, compare, example, backends
            solve                          ; needs a MODEL
            solve a.lp b.lp                ; b.lp
            backends glpk                  ; one argument too many
            solve a.lp --tol 1             ; Did you mean --tolerance?
            solve a.lp --tolerance         ; --tolerance needs a value
            solve a.lp --tolerance --json  ; --tolerance needs a value
            solve a.lp --box 1 --box 2     ; --box only once
            solve a.lp --box -1            ; at least 0
            solve a.lp --json=maybe        ; --json
            """)
    void namesAMisuseAndPointsToTheHelp(String line, String cause) {
        Outcome.of((Object[]) line.split(" ", -1)).expectError(2, cause, "--help");
    }

    @Test
    void readsAFlagWithAValue() {
        assertThat(Outcome.of("solve", PORTFOLIO, "--json=TRUE").json()).containsKey("/gap");
        assertThat(Outcome.of("solve", "--json=false", "--", PORTFOLIO)
                        .expect(0)
                        .out())
                .startsWith("Model");
    }

    @Test
    void gathersARepeatedList() {
        Outcome.of("compare", "box", "--backend", "ojalgo", "--backend=auto,cplex")
                .expectError(2, "'cplex'");
    }

    @ParameterizedTest
    @ValueSource(strings = {"solve", "compare", "example", "backends"})
    void showsHelpWithoutTheOperand(String command) {
        String help = Outcome.of(command, "-h").expect(0).out();
        assertThat(help).startsWith("Usage: fw4j " + command).contains("--help");
        assertThat(help.lines()).allMatch(line -> line.length() <= 100);
        assertThat(Outcome.of("--help").expect(0).out()).contains("  " + command + " ");
        assertThat(Outcome.of().expect(2).err()).contains("  " + command + " ");
    }
}
