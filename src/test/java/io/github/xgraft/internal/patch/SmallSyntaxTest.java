package io.github.xgraft.internal.patch;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.MissingNode;
import io.github.xgraft.Patch;
import io.github.xgraft.Patch.Format;
import io.github.xgraft.PatchBuilder.Existing;
import io.github.xgraft.PatchBuilder.Position;
import io.github.xgraft.internal.text.DecodedText;
import io.github.xgraft.internal.text.InvalidInputException;
import io.github.xgraft.internal.xpath.NameBindings;
import io.github.xgraft.report.Message;
import io.github.xgraft.report.PatchException;
import io.github.xgraft.report.PatchException.Code;
import io.github.xgraft.report.Report;
import io.github.xgraft.testing.Patches;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The small syntaxes inside attributes and text: counts, keys and placeholders. */
class SmallSyntaxTest {
  @ParameterizedTest
  @CsvSource({"1, 1", "0..1, 0..1", "2..*, 2..*", "*, *", "0..*, *", "3..3, 3", "2..1, null", "*..2, null", "..1, null", "1.., null", "-1, null", "x, null", "9999999999, null"})
  void parsesACount(String text, String normal) {
    assertThat(String.valueOf(ExpectedCount.parse(text))).isEqualTo(normal);
  }

  @ParameterizedTest
  @CsvSource(delimiter = '|', textBlock = """
      @name | @name
      a/b,./text() ,. | a/b, ./text(), .
      a, | null
      a[1] | null
      @1 | null
      text()/a | null
      """)
  void parsesAKey(String text, String normal) {
    assertThat(String.valueOf(MergeKey.parse(text, NameBindings.AS_WRITTEN))).isEqualTo(normal);
  }

  @ParameterizedTest
  @CsvSource(delimiter = '|', textBlock = """
      {{a}}-{{a}} | 1-1
      {{{a}}} | {1}
      {{b}} | {{a}}
      {{unknown}} {{ a }} {{a} {{a | {{unknown}} {{ a }} {{a} {{a
      """)
  void fillsKnownPlaceholdersOnce(String text, String filled) {
    assertThat(Placeholders.fill(text, Map.of("a", "1", "b", "{{a}}")::get)).isEqualTo(filled);
  }
}
