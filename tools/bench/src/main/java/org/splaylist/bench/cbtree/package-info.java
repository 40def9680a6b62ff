/** The paper's adaptive rival, a counting-based search tree. */
@NullMarked
package org.splaylist.bench.cbtree;

import org.jspecify.annotations.NullMarked;
