package io.github.xgraft.internal.identity;

/**
 * An attribute, child or text that says which of its namesakes an element is.
 *
 * @param path where it is, as a merge key: {@code @android:name}, {@code param-name} or {@code .}
 * @param value its value, with whitespace normalised
 */
public record Identifier(String path, String value) {}
