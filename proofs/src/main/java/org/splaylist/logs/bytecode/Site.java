package org.splaylist.logs.bytecode;

import java.util.Locale;

/**
 * An instruction that may touch shared memory.
 *
 * @param member the field, as {@code Class.name}, or the method that is called. For a variable
 *     handle it is empty, because only the handle knows
 */
public record Site(Line line, Form form, Effect effect, String member) {
  /** How the instruction names its place, and so what its first operands are. */
  public enum Form {
    /** The object. */
    FIELD,
    /** None. */
    STATIC,
    /** The array and the index. */
    ELEMENT,
    /** The handle, and then as for a field or an element. */
    HANDLE,
    /** An object of the JDK, whose method is taken as one step. */
    CALL
  }

  /** What it does there. The last operand of a write is the new value. */
  public enum Effect {
    READ,
    WRITE,
    COMPARE_AND_SET,
    /** Any other atomic step. */
    UPDATE;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }
}
