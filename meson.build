# The static library alone, as dependency('libobstack'), for other projects'
# builds.  The checks are those of configure.ac, which gives the reasons for them.

project('libobstack', 'c', license: 'MIT', meson_version: '>= 0.57.0',
  # Meson cannot read a file by itself until this call has returned.
  version: run_command(find_program('python3', 'python'), '-c',
    'import sys; print(open(sys.argv[1]).read().split("AC_INIT")[1].split("[")[2])',
    files('configure.ac'), check: true).stdout().split(']')[0])

fs = import('fs')
cc = meson.get_compiler('c')
top = meson.current_source_dir()

# Sort Automake's sources by their condition.
sources = {'ALWAYS': [], 'WITH_CALLSTACK': [], 'WITH_PAGES': [], 'WITH_SEGMENTS': []}
foreach list : fs.read('lib/Makefile.am').split()
  if list.startswith('$(srcdir)/') and list.endswith('/local.mk')
    condition = 'ALWAYS'
    foreach line : fs.read('lib' + list.split(')')[1]).split('\n')
      foreach word : line.split('#')[0].split()
        if word.endswith('.c')
          sources += {condition: sources[condition] + ['lib' / word]}
        elif word.startswith('WITH_') or word == 'endif'
          condition = word == 'endif' ? 'ALWAYS' : word
        endif
      endforeach
    endforeach
  endif
endforeach

# The parent's standard and its warnings, which may be errors, are not for this code.
includes = include_directories('build-aux/subproject', 'lib', 'include')
args = ['-DHAVE_CONFIG_H'] + cc.get_supported_arguments(
  '-std=gnu11', '-w', '-fexceptions', '-fno-semantic-interposition',
  '-fno-omit-frame-pointer', '-momit-leaf-frame-pointer')
libs = []
main = 'int main (void) { return 0; }'

if cc.check_header('valgrind/valgrind.h', args: args)
  args += '-DHAVE_VALGRIND_VALGRIND_H'
endif
windows = host_machine.system() == 'windows'
if not windows
  if cc.check_header('pthread_np.h', prefix: '#include <pthread.h>', args: args)
    args += '-DHAVE_PTHREAD_NP_H'
  endif
  if not cc.has_function('pthread_create', args: args)
    libs += cc.find_library('pthread', required: false)
  endif
  foreach name : ['getauxval', 'makecontext', 'pthread_attr_get_np',
                  'pthread_getattr_np', 'pthread_get_stackaddr_np',
                  'pthread_key_create', 'pthread_stackseg_np']
    if cc.has_function(name, args: args, dependencies: libs)
      args += '-DHAVE_' + name.to_upper()
    endif
  endforeach
endif

if windows or '-DHAVE_PTHREAD_KEY_CREATE' in args
  foreach keyword : ['__thread', '_Thread_local', '__declspec(thread)']
    if cc.links(keyword + ' int local; int main (void) { return local; }',
                args: args, dependencies: libs, name: keyword)
      args += '-DOBS_THREAD_LOCAL=' + keyword
      break
    endif
  endforeach
endif

# Each attempt has a condition and its definitions.  Keep the first for each
# condition with which its sources and the pages build.
built = []
unwanted = []
foreach name : ['callstack', 'segments']
  unwanted += get_option(name).disabled() ? ['WITH_' + name.to_upper()] : []
endforeach
foreach attempt : [
    ['WITH_PAGES', ['-DHAVE_MMAP']],
    ['WITH_SEGMENTS', ['-DWITH_SEGMENTS']],
    ['WITH_CALLSTACK', ['-DWITH_CALLSTACK']],
    ['WITH_CALLSTACK', ['-DWITH_CALLSTACK', '-DOBS_NO_ASSEMBLY']],
    ['WITH_CALLSTACK', ['-DWITH_CALLSTACK', '-DOBS_NO_ASSEMBLY', '-DOBS_NO_UCONTEXT']]]
  condition = attempt[0]
  paths = []
  foreach source : sources['WITH_PAGES'] + (condition == 'WITH_PAGES' ? [] : sources[condition])
    paths += top / source
  endforeach
  if condition not in (built + unwanted) and cc.links(main, args: args + attempt[1] + paths,
      include_directories: includes, dependencies: libs, name: ' '.join(attempt[1]))
    args += attempt[1]
    built += condition
  endif
endforeach

chosen = sources['ALWAYS']
foreach name : ['callstack', 'segments']
  condition = 'WITH_' + name.to_upper()
  if condition in built
    chosen += sources['WITH_PAGES'] + sources[condition]
  elif get_option(name).enabled()
    error('the option ' + name + ' is enabled, but it does not build here')
  elif get_option(name).auto()
    message('leaving out ' + name + ', which does not build here')
  endif
endforeach

libobstack_dep = declare_dependency(
  include_directories: 'include',
  link_with: static_library('obstack', chosen, c_args: args,
    include_directories: includes, implicit_include_directories: false,
    dependencies: 'WITH_CALLSTACK' in built ? libs : [],
    override_options: ['unity=off']))
meson.override_dependency('libobstack', libobstack_dep)
