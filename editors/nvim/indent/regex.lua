require("kleene.typing").set_up_indent()
