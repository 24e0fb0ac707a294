"""From a transducer to the sections of a file. Only this part needs numpy."""
