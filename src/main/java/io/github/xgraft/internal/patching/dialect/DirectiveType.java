package io.github.xgraft.internal.patching.dialect;

import io.github.xgraft.internal.meaning.patch.Target;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * The kinds of {@link Directive}, with the prefix, body, and required and optional attributes of
 * each.
 */
@SuppressWarnings("ImmutableEnumChecker") // The lists are unmodifiable.
public enum DirectiveType {
  INSERT_BEFORE("xu", Body.CONTENT, "select", ""),
  INSERT_AFTER("xu", Body.CONTENT, "select", ""),
  APPEND("xu", Body.CONTENT, "select", "child"),
  UPDATE("xu", Body.CONTENT, "select", ""),
  REPLACE("xu", Body.CONTENT, "select", ""),
  REMOVE("xu", Body.NONE, "select", ""),
  RENAME("xu", Body.TEXT, "select", ""),
  VARIABLE("xu", Body.TEXT, "name", "select"),
  IF("xu", Body.OPERATIONS, "test", ""),
  FOR_EACH("g", Body.OPERATIONS, "name select", ""),
  PARAM("g", Body.NONE, "name", "type default env pattern optional secret"),
  SET("g", Body.TEXT, "select", ""),
  MERGE("g", Body.CONTENT, "select", "key position to existing"),
  OVERLAY("g", Body.CONTENT, "", "select"),
  SORT("g", Body.NONE, "select key", ""),
  MOVE("g", Body.NONE, "select to", "position"),
  ASSERT("g", Body.NONE, "test", "message"),
  COMMENT_OUT("g", Body.NONE, "select", ""),
  UNCOMMENT("g", Body.NONE, "select", ""),
  FILE("g", Body.OPERATIONS, "name", "exclude test patch");

  /** What a directive holds. */
  public enum Body {
    NONE,
    TEXT,
    CONTENT,
    OPERATIONS
  }

  private final String prefix;
  private final Body body;
  private final List<String> required;
  private final List<String> optional;
  private final String word = name().toLowerCase(Locale.ROOT).replace('_', '-');

  DirectiveType(String prefix, Body body, String required, String optional) {
    this.prefix = prefix;
    this.body = body;
    this.required = required.isEmpty() ? List.of() : List.of(required.split(" ", -1));
    this.optional = optional.isEmpty() ? List.of() : List.of(optional.split(" ", -1));
  }

  static @Nullable DirectiveType named(String word) {
    for (DirectiveType type : values()) {
      if (type.word.equals(word)) {
        return type;
      }
    }
    return null;
  }

  static List<String> words() {
    return Arrays.stream(values()).map(DirectiveType::word).toList();
  }

  public String word() {
    return word;
  }

  public boolean isExtension() {
    return prefix.equals("g");
  }

  public Body body() {
    return body;
  }

  public List<String> required() {
    return required;
  }

  public List<String> optional() {
    return optional;
  }

  /** Lists the attributes that every operation has, which XML spells with the {@code g} prefix. */
  public List<String> common() {
    return this == PARAM ? List.of("description") : List.of("expect", "description");
  }

  /** Says what happens without {@code expect} if nothing matches. */
  Target.WhenNone whenNone() {
    return switch (this) {
      case REMOVE -> Target.WhenNone.WARN;
      case VARIABLE, IF, FOR_EACH, ASSERT -> Target.WhenNone.PASS;
      default -> Target.WhenNone.FAIL;
    };
  }

  String qname() {
    return prefix + ":" + word;
  }

  public List<String> attributes() {
    List<String> all = new ArrayList<>(required);
    all.addAll(optional);
    all.addAll(common());
    return all;
  }
}
