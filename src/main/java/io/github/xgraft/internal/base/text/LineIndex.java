package io.github.xgraft.internal.base.text;

import io.github.xgraft.report.Location;
import java.util.Arrays;

/** Turns offsets in UTF-8 text into lines and columns, in constant time after one pass. */
public final class LineIndex {
  private static final int BLOCK_SIZE = 256;

  private final String file;
  private final byte[] text;

  /** The line and column at which each block starts. The first {@code known} are filled in. */
  private long[] checkpoints = {position(1, 1)};

  private int known = 1;

  public LineIndex(String file, byte[] text) {
    this.file = file;
    this.text = text;
  }

  public Location at(int offset) {
    int block = offset / BLOCK_SIZE;
    if (block >= checkpoints.length) {
      checkpoints = Arrays.copyOf(checkpoints, text.length / BLOCK_SIZE + 1);
    }
    for (; known <= block; known++) {
      checkpoints[known] = advance(known - 1, known * BLOCK_SIZE);
    }
    long position = advance(block, offset);
    return new Location(file, (int) (position >> 32), (int) position);
  }

  private long advance(int block, int to) {
    int line = (int) (checkpoints[block] >> 32);
    int column = (int) checkpoints[block];
    for (int i = Math.max(block * BLOCK_SIZE, DecodedText.bomLength(text)); i < to; i++) {
      byte b = text[i];
      if (b > '\r') {
        column++;
      } else if (b == '\n' || (b == '\r' && (i + 1 == text.length || text[i + 1] != '\n'))) {
        line++;
        column = 1;
      } else if ((b & 0xC0) != 0x80) {
        column++;
      }
    }
    return position(line, column);
  }

  private static long position(int line, int column) {
    return (long) line << 32 | column;
  }
}
