#include <expat.h>

#include <exception>
#include <memory>
#include <new>

#include "io/solutions/readers.h"

namespace billhook::io {
namespace {

// Expat gives the names and values of the attributes in turn, up to a null.
const char* find_attribute(const char** attributes, std::string_view name) {
  for (; *attributes != nullptr; attributes += 2) {
    if (attributes[0] == name) return attributes[1];
  }
  return nullptr;
}

class CplexXmlReader {
 public:
  CplexXmlReader(TextReader& text, SolutionBuilder& solution) : text_(text), solution_(solution) {
    if (parser_ == nullptr) throw std::bad_alloc();
    XML_SetUserData(parser_.get(), this);
    XML_SetStartElementHandler(parser_.get(), on_element);
  }

  // A line at a time, so that the text reader knows where an error is.
  void read() {
    while (text_.next_line()) {
      parse(text_.line(), false);
      parse("\n", false);
    }
    parse("", true);
  }

 private:
  void parse(std::string_view piece, bool is_last) {
    const XML_Status status =
        XML_Parse(parser_.get(), piece.data(), static_cast<int>(piece.size()), is_last ? 1 : 0);
    if (failure_) std::rethrow_exception(failure_);
    if (status == XML_STATUS_OK) return;
    text_.fail("the XML cannot be read: {}{}", XML_ErrorString(XML_GetErrorCode(parser_.get())),
               is_last ? "; it may be cut short" : "");
  }

  // An exception must not pass through the library's C.
  static void on_element(void* data, const char* name, const char** attributes) {
    auto& reader = *static_cast<CplexXmlReader*>(data);
    try {
      if (!reader.failure_) reader.read_element(name, attributes);
    } catch (...) {
      reader.failure_ = std::current_exception();
    }
  }

  void read_element(std::string_view name, const char** attributes) {
    if (name == "CPLEXSolution") ++solution_count_;
    if (solution_count_ == 0 && name != "CPLEXSolutions") {
      text_.fail("this XML is not CPLEX's solution, as it begins with {}", quote(name));
    }
    if (solution_count_ > 1) {
      if (name == "CPLEXSolution") text_.note("only the first solution of the file is read");
    } else if (name == "header") {
      if (const char* objective = find_attribute(attributes, "objectiveValue"))
        solution_.set_objective(objective);
    } else if (name == "variable") {
      read_variable(attributes);
    }
  }

  void read_variable(const char** attributes) {
    const char* const name = find_attribute(attributes, "name");
    const char* const index = find_attribute(attributes, "index");
    const char* const value = find_attribute(attributes, "value");
    if (value == nullptr || (name == nullptr && index == nullptr)) {
      text_.fail("a variable needs a value, and a name or an index");
    }
    name != nullptr ? solution_.set_value(name, value) : solution_.set_value_at(index, 0, value);
  }

  TextReader& text_;
  SolutionBuilder& solution_;
  // The text is UTF-8 by now, whatever it declares.
  std::unique_ptr<XML_ParserStruct, void (*)(XML_Parser)> parser_{XML_ParserCreate("UTF-8"),
                                                                  XML_ParserFree};
  std::exception_ptr failure_;
  std::int64_t solution_count_ = 0;
};

}  // namespace

void read_cplex_xml(TextReader& text, SolutionBuilder& solution) {
  CplexXmlReader(text, solution).read();
}

}  // namespace billhook::io
