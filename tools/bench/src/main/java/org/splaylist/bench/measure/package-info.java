/** One class for each kind of measurement. */
@NullMarked
package org.splaylist.bench.measure;

import org.jspecify.annotations.NullMarked;
