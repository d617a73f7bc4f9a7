package io.github.xgraft.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine;

/**
 * Fails when a released public member, flag or Maven parameter goes away. Each run writes today's
 * list to {@code target/surface.txt}, which a release copies to {@code
 * src/test/resources/released}.
 */
class ReleasedSurfaceTest {
  private static final List<String> PUBLIC_PACKAGES =
      List.of("io.github.xgraft", "io.github.xgraft.report", "io.github.xgraft.update");
  private static final Set<String> SURFACE = surface();

  static List<Path> releases() throws IOException {
    try (Stream<Path> files = Files.list(Path.of("src/test/resources/released"))) {
      return files.toList();
    }
  }

  @ParameterizedTest
  @MethodSource("releases")
  void keepsEverythingThatWasReleased(Path release) throws IOException {
    Files.write(Path.of("target/surface.txt"), SURFACE);
    List<String> released = Files.readAllLines(release);
    assertThat(released).isNotEmpty();
    assertThat(released.stream().filter(line -> !SURFACE.contains(line))).isEmpty();
  }

  @Test
  void asksNothingNewOfAnUpdaterThatWasWrittenForTheFirstRelease() throws IOException {
    List<String> released = Files.readAllLines(Path.of("src/test/resources/released/0.1.0.txt"));
    assertThat(SURFACE.stream().filter(line -> line.contains(".Updater: abstract ")))
        .isNotEmpty()
        .isSubsetOf(released);
  }

  private static Set<String> surface() {
    Set<String> lines = new TreeSet<>();
    new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("io.github.xgraft")
            .stream()
            .filter(type -> PUBLIC_PACKAGES.contains(type.getPackageName()))
            .<Class<?>>map(type -> type.reflect())
            .filter(ReleasedSurfaceTest::isVisible)
            .forEach(
                type -> members(type).forEach(line -> lines.add(type.getName() + ": " + line)));
    addFlags(Help.top(), lines);
    lines.addAll(mavenParameters());
    return lines;
  }

  private static boolean isVisible(Class<?> type) {
    return Modifier.isPublic(type.getModifiers())
        && (type.getEnclosingClass() == null || isVisible(type.getEnclosingClass()));
  }

  private static Stream<String> members(Class<?> type) {
    return Stream.concat(
        Stream.<Class<?>>iterate(type, up -> up != null, Class::getSuperclass)
            .filter(up -> Modifier.isPublic(up.getModifiers()))
            .map(up -> "is a " + up.getName()),
        Stream.<Member[]>of(type.getConstructors(), type.getMethods(), type.getFields())
            .flatMap(Stream::of)
            .filter(member -> member.getDeclaringClass().getName().startsWith("io.github."))
            .map(ReleasedSurfaceTest::signature));
  }

  private static String signature(Member member) {
    if (member instanceof Constructor<?> constructor) {
      return "new(" + names(constructor.getGenericParameterTypes()) + ")";
    }
    String modifiers =
        Modifier.isStatic(member.getModifiers())
            ? "static "
            : Modifier.isAbstract(member.getModifiers()) ? "abstract " : "";
    return modifiers
        + (member instanceof Method method
            ? "%s %s(%s)"
                .formatted(
                    names(method.getGenericReturnType()),
                    method.getName(),
                    names(method.getGenericParameterTypes()))
            : names(((Field) member).getGenericType()) + " " + member.getName());
  }

  private static String names(Type... types) {
    return Stream.of(types).map(Type::getTypeName).collect(joining(", "));
  }

  private static void addFlags(CommandLine command, Set<String> lines) {
    command.getCommandSpec().optionsMap().keySet().stream()
        .map(flag -> command.getCommandSpec().qualifiedName() + " " + flag)
        .forEach(lines::add);
    command.getSubcommands().values().forEach(subcommand -> addFlags(subcommand, lines));
  }

  private static List<String> mavenParameters() {
    try {
      return Pattern.compile("<parameter>\\s*<name>(\\w+)</name>")
          .matcher(Files.readString(Path.of("src/main/resources/META-INF/maven/plugin.xml")))
          .results()
          .map(match -> "mvn xgraft:apply " + match.group(1))
          .toList();
    } catch (IOException e) {
      throw new IllegalStateException(e);
    }
  }
}
