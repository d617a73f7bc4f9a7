package io.github.xgraft;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.xgraft.Patch.Format;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Runs the library with the oldest supported Jackson first on the class path. */
class OldestJacksonTest {
  /** Loads the library anew, and records the classes that it asks for. */
  private static final class RecordingLoader extends URLClassLoader {
    final List<String> loaded = Collections.synchronizedList(new ArrayList<>());

    RecordingLoader(List<URL> path) {
      super(path.toArray(URL[]::new), getPlatformClassLoader());
    }

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
      loaded.add(name);
      return super.findClass(name);
    }

    String convert(String text, Format format) throws ReflectiveOperationException {
      Class<?> patch = loadClass(Patch.class.getName());
      Class<?> formats = loadClass(Format.class.getName());
      return (String)
          patch
              .getMethod("write", formats)
              .invoke(
                  patch.getMethod("parse", String.class).invoke(null, text),
                  formats.getField(format.name()).get(null));
    }
  }

  private static RecordingLoader loader() throws IOException {
    List<URL> path = new ArrayList<>();
    try (Stream<Path> jars = Files.list(Path.of("target/oldest-jackson"))) {
      for (Path jar : jars.toList()) {
        path.add(jar.toUri().toURL());
      }
    }
    assertThat(path).anyMatch(jar -> jar.getPath().contains("jackson-core"));
    for (Class<?> type : List.of(Patch.class, org.jaxen.XPath.class)) {
      path.add(type.getProtectionDomain().getCodeSource().getLocation());
    }
    return new RecordingLoader(path);
  }

  @Test
  void readsAndWritesJsonAndYamlAndLoadsYamlOnlyForYaml() throws Exception {
    String json = "[{\"op\": \"set\", \"select\": \"/r/@a\", \"value\": 1.10, \"expect\": 1}]";
    String yaml = "- &a {op: set, select: &s /r/@a, value: NO}\n- {<<: *a, value: *s}";
    try (RecordingLoader oldest = loader()) {
      assertThat(oldest.convert(json, Format.JSON)).isEqualTo(Patch.parse(json).write(Format.JSON));
      assertThat(oldest.loaded).noneMatch(name -> name.matches("(?i).*(yaml|ObjectMapper).*"));

      assertThat(oldest.convert(yaml, Format.YAML)).isEqualTo(Patch.parse(yaml).write(Format.YAML));
      assertThatThrownBy(() -> oldest.convert("[\n1 2]", Format.JSON))
          .cause()
          .hasMessageContaining("patch:2:")
          .hasMessageContaining("not valid JSON");
      assertThatThrownBy(() -> oldest.convert("a: b\nc: @d", Format.JSON))
          .cause()
          .hasMessageContaining("patch:2:4: not valid YAML");
    }
  }
}
