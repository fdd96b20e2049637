[assembly: Parallelize(Scope = ExecutionScope.ClassLevel)]

// The flight tests import this namespace. On the desktop it is empty, and MSTest supplies the same names.
namespace nanoFramework.TestFramework;
