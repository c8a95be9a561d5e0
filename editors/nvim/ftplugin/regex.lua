require("kleene.buffer").set_up()
