package io.github.xgraft.internal.dialect;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The instructions that stand at the top level of a patch, and what each takes. */
@SuppressWarnings("ImmutableEnumChecker") // The lists are unmodifiable.
public enum DirectiveType {
  INSERT_BEFORE(false, Body.CONTENT, "select", ""),
  INSERT_AFTER(false, Body.CONTENT, "select", ""),
  APPEND(false, Body.CONTENT, "select", "child"),
  UPDATE(false, Body.CONTENT, "select", ""),
  REPLACE(false, Body.CONTENT, "select", ""),
  REMOVE(false, Body.NONE, "select", ""),
  RENAME(false, Body.TEXT, "select", ""),
  VARIABLE(false, Body.TEXT, "name", "select"),
  IF(false, Body.OPERATIONS, "test", ""),
  PARAM(true, Body.NONE, "name", "default env"),
  SET(true, Body.TEXT, "select", ""),
  MERGE(true, Body.CONTENT, "select", "key position to existing"),
  SORT(true, Body.NONE, "select key", ""),
  MOVE(true, Body.NONE, "select to", "position"),
  ASSERT(true, Body.NONE, "test", "message"),
  COMMENT_OUT(true, Body.NONE, "select", ""),
  UNCOMMENT(true, Body.NONE, "select", ""),
  FILE(true, Body.OPERATIONS, "name", "test patch");

  /** What an instruction holds. */
  public enum Body {
    NONE,
    TEXT,
    CONTENT,
    OPERATIONS
  }

  private final boolean extension;
  private final Body body;
  private final List<String> required;
  private final List<String> optional;
  private final String word = name().toLowerCase(Locale.ROOT).replace('_', '-');

  DirectiveType(boolean extension, Body body, String required, String optional) {
    this.extension = extension;
    this.body = body;
    this.required = List.of(required.split(" ", -1));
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
    return extension;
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

  String qname() {
    return (extension ? "g:" : "xu:") + word;
  }

  public List<String> attributes() {
    List<String> all = new ArrayList<>(required);
    all.addAll(optional);
    all.addAll(common());
    return all;
  }
}
