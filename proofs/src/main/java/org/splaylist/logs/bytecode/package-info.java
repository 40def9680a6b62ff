/** Rewrites the built library, as it is loaded, so that a listener hears of every access. */
@NullMarked
package org.splaylist.logs.bytecode;

import org.jspecify.annotations.NullMarked;
