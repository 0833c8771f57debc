# A project with settings that would break the library, which it builds too.

project('parent', 'c', default_options: [
  'buildtype=plain', 'c_std=c89', 'default_library=shared', 'werror=true'])
add_global_arguments('-DHAVE_CONFIG_H', '-DPIC', '-Wpadded', language: 'c')

obstack = dependency('libobstack', version: '>= 1')
message('found libobstack ' + obstack.version() + '.')

settings = {'dependencies': obstack, 'c_args': '-Wno-padded',
            'override_options': ['c_std=c99']}
executable('request', 'request.c', install: true, kwargs: settings)
library('plugin', 'request.c', kwargs: settings)
