/** The four object models. Nothing else imports their libraries. */
@NullMarked
package io.github.xgraft.internal.binding;

import org.jspecify.annotations.NullMarked;
