/** Keys drawn before timing, and the class loaders that keep peers apart. */
@NullMarked
package org.splaylist.bench.load;

import org.jspecify.annotations.NullMarked;
