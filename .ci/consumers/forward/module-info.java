module example {
    requires dev.lamina.core;
    requires dev.lamina.forward;
}
