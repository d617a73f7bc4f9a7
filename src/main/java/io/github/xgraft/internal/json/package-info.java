/** JSON with locations, for patches, parameter files, reports and histories. */
@NullMarked
package io.github.xgraft.internal.json;

import org.jspecify.annotations.NullMarked;
