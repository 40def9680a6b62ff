/** Runs Coq on the proofs, and builds programs from the definitions that they are about. */
@NullMarked
package org.splaylist.proofs;

import org.jspecify.annotations.NullMarked;
