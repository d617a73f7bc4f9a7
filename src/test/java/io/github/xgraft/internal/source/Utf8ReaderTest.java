package io.github.xgraft.internal.source;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.xgraft.testing.Generator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class Utf8ReaderTest {
  @Test
  void decodesAsTheJdkDoesThroughBuffersOfAnySize() {
    Generator generator = new Generator(1);
    for (int size = 1; size < 20; size++) {
      String text =
          Stream.generate(() -> generator.pick("a", "bcd", "é", "€", "😀", "\u007F", "\uFFFD"))
              .limit(50)
              .collect(joining());
      Utf8Reader reader = new Utf8Reader(text.getBytes(UTF_8), 0);
      StringBuilder read = new StringBuilder();
      char[] buffer = new char[size + 1];
      for (int count = reader.read(buffer, 1, size);
          count >= 0;
          count = reader.read(buffer, 1, size)) {
        read.append(buffer, 1, count);
      }
      assertThat(read.toString()).isEqualTo(text);
    }
  }
}
