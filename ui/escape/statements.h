/* The page on which a formula of several statements is written, with a control for each parameter. */
#pragma once

#include "ui/frame/frame.h"

void rom_statements_page_attach (RomFrame *frame);
