package io.github.xgraft.internal.meaning.filetype;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.xgraft.internal.base.text.DecodedText;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The types that ship as resources. An index gives each one's roots, so that a run reads only those
 * that could fit its document.
 */
public final class BuiltInTypes {
  private static final String FOLDER = "/io/github/xgraft/types/";
  private static final Map<String, List<String>> ROOTS = readIndex();
  private static final Map<String, TypeDefinition> LOADED = new ConcurrentHashMap<>();

  private BuiltInTypes() {}

  /** Maps each type's name to its description, in the order of the index. */
  public static Map<String, String> descriptions() {
    Map<String, String> descriptions = new LinkedHashMap<>();
    for (String name : names()) {
      descriptions.put(name, named(name).description);
    }
    return descriptions;
  }

  static Set<String> names() {
    return ROOTS.keySet();
  }

  static TypeDefinition named(String name) {
    return LOADED.computeIfAbsent(name, absent -> TypeReader.read(resource(name + ".json")));
  }

  /** Returns the one type that recognises a document, or null if none or several do. */
  static @Nullable TypeDefinition recognise(ElementView<?> root) {
    List<TypeDefinition> found = new ArrayList<>();
    for (Map.Entry<String, List<String>> type : ROOTS.entrySet()) {
      if (type.getValue().contains(root.localName()) && named(type.getKey()).serves(root)) {
        found.add(named(type.getKey()));
      }
    }
    return found.size() == 1 ? found.get(0) : null;
  }

  private static Map<String, List<String>> readIndex() {
    Map<String, List<String>> roots = new LinkedHashMap<>();
    for (String line : resource("index.txt").string().split("\n", -1)) {
      List<String> words = List.of(line.strip().split(" ", -1));
      if (words.size() > 1) {
        roots.put(words.get(0), words.subList(1, words.size()));
      }
    }
    return roots;
  }

  private static DecodedText resource(String name) {
    try (InputStream in = open(FOLDER + name)) {
      if (in == null) {
        throw new IllegalStateException("xgraft's jar lacks the resource " + FOLDER + name);
      }
      return DecodedText.decode(name, in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Asks the module first, since the class loader would search Java's own modules before it. */
  private static @Nullable InputStream open(String path) throws IOException {
    InputStream in = BuiltInTypes.class.getModule().getResourceAsStream(path);
    return in != null ? in : BuiltInTypes.class.getResourceAsStream(path);
  }
}
