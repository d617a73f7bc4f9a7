package io.github.xgraft;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.xgraft.testing.Processes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs real git with the driver line that the manual gives. */
class GitDriverIT {
  private static final String BASE = "<r>\n  <v>1</v>\n  <e id='a'/>\n</r>\n";

  @TempDir Path directory;

  private static String adding(String id) {
    return BASE.replace("</r>", "  <e id='" + id + "'/>\n</r>");
  }

  /** Commits the three versions, with ours checked out, and runs the commands. */
  private Processes.Result git(String ours, String theirs, String commands) throws IOException {
    Files.writeString(directory.resolve("base"), BASE);
    Files.writeString(directory.resolve("ours"), ours);
    Files.writeString(directory.resolve("theirs"), theirs);
    String driver =
        Files.readAllLines(Path.of("docs/merge3.md")).stream()
            .filter(line -> line.startsWith("git config --global merge.xgraft.driver"))
            .findFirst()
            .orElseThrow()
            .replace("--global ", "");
    String script =
        """
        set -e
        git init -q repo && cd repo
        git config user.name test && git config user.email test@example.org
        echo '*.xml merge=xgraft' > .gitattributes
        commit() { cp "../$1" f.xml && git add . && git commit -qm "$1"; }
        commit base && git checkout -qb theirs && commit theirs
        git checkout -qb ours HEAD~ && commit ours
        """;
    ProcessBuilder shell =
        Processes.shell(directory, Path.of("bin"), script + driver + "\n" + commands);
    shell.environment().keySet().removeIf(name -> name.startsWith("GIT_"));
    shell.environment().put("GIT_CONFIG_GLOBAL", "/dev/null");
    shell.environment().put("GIT_CONFIG_NOSYSTEM", "1");
    return Processes.run(shell);
  }

  @Test
  void aMergeKeepsBothAdditions() throws IOException {
    Processes.Result result = git(adding("o"), adding("t"), "git merge -q --no-edit theirs");
    assertThat(result.status()).as(result.output()).isZero();
    assertThat(directory.resolve("repo/f.xml")).content().isEqualTo(adding("o'/>\n  <e id='t"));
  }

  @Test
  void aRebasePutsUpstreamFirst() throws IOException {
    Processes.Result result = git(adding("o"), adding("t"), "git rebase -q theirs");
    assertThat(result.status()).as(result.output()).isZero();
    assertThat(directory.resolve("repo/f.xml")).content().isEqualTo(adding("t'/>\n  <e id='o"));
  }

  @Test
  void aConflictLeavesMarkersAndTheRestMerged() throws IOException {
    Processes.Result result =
        git(BASE.replace('1', '2'), adding("t").replace('1', '3'), "git merge theirs");
    assertThat(result.status()).isEqualTo(1);
    assertThat(result.output()).contains("conflict at /r/v", "CONFLICT");
    assertThat(directory.resolve("repo/f.xml"))
        .content()
        .isEqualTo(
            adding("t")
                .replace(
                    "  <v>1</v>\n",
                    "<<<<<<< ours\n  <v>2</v>\n=======\n  <v>3</v>\n>>>>>>> theirs\n"));
  }

  @Test
  void aDriverThatCannotRunFallsBackToLines() throws IOException {
    Processes.Result result =
        git(
            adding("o"),
            adding("t"),
            "printf '#!/bin/sh\\nexit 4\\n' > ../xgraft; chmod +x ../xgraft; PATH=\"$PWD/..:$PATH\" git merge theirs");
    assertThat(result.status()).isEqualTo(1);
    assertThat(directory.resolve("repo/f.xml"))
        .content()
        .containsSubsequence("<<<<<<< ours", "id='o'", "=======", "id='t'", ">>>>>>> theirs");
  }
}
