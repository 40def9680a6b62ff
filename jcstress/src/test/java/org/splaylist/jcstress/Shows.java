package org.splaylist.jcstress;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.splaylist.specs.probe.Step;

/**
 * The steps that a test is there for. It fails unless each is in some verdict of its {@link
 * Subject}.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
@interface Shows {
  Step[] value();
}
