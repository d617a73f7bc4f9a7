package io.github.xgraft.internal.base.secret;

/** The former name. */
@SuppressWarnings("SameNameButDifferent")
public final class SecretText extends io.github.xgraft.internal.base.text.SecretText {
  private SecretText() {}
}
