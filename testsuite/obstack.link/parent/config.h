#error the library must not read the config.h of its parent
