package io.github.xgraft.internal.dialect;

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
import io.github.xgraft.internal.patch.FileBlock;
import io.github.xgraft.internal.patch.Script;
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

/** The result of a patch on a small document, with its warnings and notes as they are printed. */
record Outcome(String document, List<String> messages) {
  static Outcome of(String patch, String document) {
    return of(Patches.parse(patch), document);
  }

  static Outcome of(Patch patch, String document) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Report report = patch.apply(new ByteArrayInputStream(document.getBytes(UTF_8)), out);
    return new Outcome(out.toString(UTF_8), report.messages().stream().map(Message::toString).toList());
  }
}
