// The only file that depends on where the checkout is, so that ccache can reuse all the others.

#include "support.h"

namespace sublet::test {

std::filesystem::path project_root() { return SUBLET_SOURCE_DIR; }

std::string program_folder() { return SUBLET_BINARY_DIR; }

}  // namespace sublet::test
