package io.github.xgraft.cli;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;

/** Holds the parser to picocli's reading of the same words, wherever it accepts them. */
class ArgumentParserTest {
  private static final List<String> PLAIN = List.of("a", "b=c", "@d", "", "x y", "json", "UTF-8");
  private static final List<String> ODD =
      List.of("-", "--", "-1", "-Dx=y", "-D=x", "-D-i", "-qh", "-qob", "--check", "--x", "apply");

  @ParameterizedTest
  @ValueSource(strings = {"select", "diff", "merge3", "migrate", "rollback"})
  void readsArgumentsAsPicocliDoes(String command) {
    Random random = new Random(1);
    int read = 0;
    for (int round = 0; round < 400; round++) {
      List<Option<?>> options = requireNonNull(RootCommand.command(command)).usage().options();
      List<String> words = words(options, random);
      try {
        if (!ArgumentParser.read(options, words).isEmpty()) {
          continue;
        }
      } catch (UsageException refused) {
        continue;
      }
      read++;
      List<ArgSpec> specs = readByPicocli(command, words);
      for (int i = 0; i < options.size(); i++) {
        assertThat(options.get(i).values().toString())
            .as("%s in %s", options.get(i).name(), words)
            .isEqualToIgnoringCase(specs.get(i).stringValues().toString());
      }
    }
    assertThat(read).isGreaterThan(60);
  }

  @ParameterizedTest
  @CsvSource({"'', false", "--check, true", "--check=TRUE, true", "--check=false, false"})
  void aFlagMayBeGivenATruthValue(String word, boolean given) {
    Option<Boolean> check = Option.flag("--check", "");
    ArgumentParser.read(List.of(check), word.isEmpty() ? List.of() : List.of(word));
    assertThat(check.isGiven()).isEqualTo(given);
  }

  private static List<String> words(List<Option<?>> options, Random random) {
    List<String> words = new ArrayList<>();
    for (int count = 1 + random.nextInt(3); count > 0; count--) {
      Option<?> option = options.get(random.nextInt(options.size()));
      if (!option.names.isEmpty()) {
        words.add(option.names.get(random.nextInt(option.names.size())));
      }
      for (int value = random.nextInt(8) == 0 ? -1 : 0; value < option.labels.size(); value++) {
        List<String> choice = random.nextInt(5) == 0 ? ODD : PLAIN;
        words.add(choice.get(random.nextInt(choice.size())));
      }
    }
    return words;
  }

  private static List<ArgSpec> readByPicocli(String command, List<String> words) {
    CommandLine picocli =
        Help.top()
            .setExpandAtFiles(false)
            .setOverwrittenOptionsAllowed(true)
            .setCaseInsensitiveEnumValuesAllowed(true);
    CommandSpec spec = requireNonNull(picocli.getSubcommands().get(command)).getCommandSpec();
    spec.parser().collectErrors(true);
    picocli.parseArgs(Stream.concat(Stream.of(command), words.stream()).toArray(String[]::new));
    return spec.args();
  }
}
