package io.github.xgraft.maven;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.xgraft.testing.Patches;
import java.io.IOException;
import java.lang.reflect.Field;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugin.logging.SystemStreamLog;
import org.codehaus.plexus.configuration.DefaultPlexusConfiguration;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Sets the goal's fields as Maven does. {@code ReleaseIT} runs it in Maven itself. */
class ApplyMojoTest {
  private final ApplyMojo goal = new ApplyMojo();
  private final List<String> log = new ArrayList<>();

  @TempDir Path directory;
  private Path document;

  @BeforeEach
  void configure() throws IOException {
    document = Files.writeString(directory.resolve("a.xml"), "<r p='old'/>");
    set("files", List.of(document.toFile()));
    patch("<g:param name='v' default='default'/><g:set select='/r/@p'>{{v}}</g:set>");
    goal.setLog(
        new SystemStreamLog() {
          @Override
          public void info(CharSequence text) {
            log.add("info " + text);
          }

          @Override
          public void warn(CharSequence text) {
            log.add("warn " + text);
          }
        });
  }

  private void patch(String operations) throws IOException {
    set(
        "patches",
        List.of(Files.writeString(directory.resolve("p.xml"), Patches.whole(operations)).toFile()));
  }

  private void parameter(String written, String evaluated) {
    set("parameters", Collections.singletonMap("v", evaluated));
    set("parametersAsWritten", new DefaultPlexusConfiguration("parameters").addChild("v", written));
  }

  private void set(String name, Object value) {
    try {
      Field field = ApplyMojo.class.getDeclaredField(name);
      field.setAccessible(true);
      field.set(goal, value);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(name, e);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "x, x, x, ",
    ", , '', ",
    "${env.UNSET}, , default, since ${env.UNSET} is unset",
    "a${env.UNSET}, a${env.UNSET}, default, an environment variable in it is unset",
    "${base}/logs, ${base}/logs, ${base}/logs, is used as it stands",
    "$${base}, ${base}, ${base}, ",
    "${late}, set, set, "
  })
  void anUnsetPropertyIsNoValue(String written, String evaluated, String used, String warning)
      throws MojoFailureException {
    parameter(written, evaluated);
    goal.execute();
    assertThat(document).hasContent("<r p='" + used + "'/>");
    assertThat(log.get(0)).contains(warning == null ? "a.xml: patched" : warning);
  }

  @Test
  void anUnsetPropertyWithoutADefaultFailsTheBuild() throws IOException {
    patch("<g:param name='v'/><g:set select='/r/@p'>{{v}}</g:set>");
    parameter("${env.UNSET}", null);
    assertThatThrownBy(goal::execute)
        .hasMessageContainingAll(
            "no value for the parameter 'v'; give it in <parameters>", "${env.UNSET}");
    assertThat(document).hasContent("<r p='old'/>");
  }

  @Test
  void anUnsetOutputDoesNotMeanInPlaceButAnEmptyOneDoes() throws MojoFailureException {
    set("outputAsWritten", new DefaultPlexusConfiguration("output", "${out}"));
    assertThatThrownBy(goal::execute).hasMessageContaining("since ${out} is unset");
    assertThat(document).hasContent("<r p='old'/>");
    set("outputAsWritten", new DefaultPlexusConfiguration("output", "${xgraft.output}"));
    goal.execute();
    assertThat(document).hasContent("<r p='default'/>");
  }

  @Test
  void anUnsetFileFailsTheBuild() {
    set("files", Collections.singletonList(null));
    assertThatThrownBy(goal::execute)
        .isInstanceOf(MojoFailureException.class)
        .hasMessageContaining("a property that is unset");
  }

  @Test
  void aFailureIsToldOnceAndNamesTheGoalsOwnSetting() throws IOException {
    Files.writeString(document, "<r/><r/>");
    assertThatThrownBy(goal::execute)
        .hasNoCause()
        .hasMessageContaining("with <fragment>true</fragment>");
  }

  @Test
  void patchesADirectoryToAnOutput() throws IOException, MojoFailureException {
    patch("<g:file name='*.xml'><xu:remove select='//@p'/><xu:remove select='//none'/></g:file>");
    set("files", List.of(directory.toFile()));
    set("output", directory.resolve("target/conf").toFile());
    goal.execute();
    assertThat(directory.resolve("target/conf/a.xml")).hasContent("<r/>");
    assertThat(log).anyMatch(line -> line.startsWith("warn ") && line.contains("//none"));
  }

  @Test
  void patchesAnArchiveInPlace() throws IOException, MojoFailureException {
    Path war = directory.resolve("app.war");
    try (FileSystem zip = FileSystems.newFileSystem(war, Map.of("create", "true"))) {
      Files.copy(document, zip.getPath("a.xml"));
    }
    patch("<g:file name='a.xml'><xu:remove select='//@p'/></g:file>");
    set("files", List.of(war.toFile()));
    goal.execute();
    try (FileSystem zip = FileSystems.newFileSystem(war)) {
      assertThat(zip.getPath("a.xml")).hasContent("<r/>");
    }
  }

  @Test
  void checkFailsOnlyIfSomethingWouldChange() throws MojoFailureException {
    set("check", true);
    assertThatThrownBy(goal::execute).hasMessageContaining("a.xml would change");
    parameter("old", "old");
    goal.execute();
    assertThat(log).last().asString().endsWith("a.xml: no change");
  }

  @Test
  void needsFilesUnlessSkipped() throws MojoFailureException {
    set("files", List.of());
    assertThatThrownBy(goal::execute).hasMessageContaining("<files>");
    set("skip", true);
    goal.execute();
    assertThat(log).isEmpty();
  }
}
