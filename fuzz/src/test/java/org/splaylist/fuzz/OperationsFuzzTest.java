package org.splaylist.fuzz;

import edu.berkeley.cs.jqf.fuzz.Fuzz;
import edu.berkeley.cs.jqf.fuzz.JQF;
import java.io.IOException;
import java.io.InputStream;
import org.junit.runner.RunWith;

/**
 * JQF's target for the map: any bytes are a scenario in lockstep. By itself it replays a corpus.
 */
@RunWith(JQF.class)
public class OperationsFuzzTest {
  static final String CORPUS = "corpus/operations";

  private static final int MAX_BYTES = Choices.PER_SETUP + 200 * Choices.PER_STEP;

  @Fuzz(repro = CORPUS)
  public void fuzz(InputStream input) throws IOException {
    Choices.scenario(FuzzInput.read(input, MAX_BYTES))
        .runOrShrink(FuzzInput.howToRepeat(OperationsFuzzTest.class, CORPUS));
  }
}
