// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

// The shapes that the Forte Rules Engine's interface passes around.

enum Kind { Address, Text, Number, Bool, Void, Bytes, WordList, TextList }
enum ListKind { None, Addresses, Texts, Numbers, Bools, Bytes }
enum Mode { Closed, Open, Disabled }
enum Origin { Argument, ForeignCall, Tracker, Global, MappedTracker }
enum Action { Revert, Emit, Run }

struct Tracker { bool set; Kind kind; bool mapped; Kind keyKind; bytes value; uint256 id; }
struct TrackerLabel { string name; bytes firstValue; bytes[] keys; bytes[] values; ListKind listKind; }
struct Guarded { bool set; bytes4 selector; Kind[] kinds; }
struct GuardedLabel { string signature; bytes4 selector; string encodedValues; string name; }
struct Label { string name; string detail; }
struct Input { Origin origin; uint256 index; }
struct Literals { uint256[] positions; Kind[] kinds; bytes[] texts; }
struct Placeholder { Kind kind; uint128 index; uint8 flags; }

struct ForeignCall {
    bool set;
    address target;
    bytes4 selector;
    Kind returned;
    uint256 id;
    Kind[] kinds;
    Input[] inputs;
    Input[] keys;
    bytes4 filedUnder;
}

struct Effect {
    bool valid;
    bool emitsPlaceholder;
    Action action;
    Kind kind;
    bytes value;
    bytes32 text;
    string message;
    uint256[] code;
    uint256 placeholder;
}

struct Rule {
    uint256[] code;
    Literals literals;
    Placeholder[] reads;
    Placeholder[] readsIfTrue;
    Placeholder[] readsIfFalse;
    uint256 id;
    Effect[] ifTrue;
    Effect[] ifFalse;
}

struct FoundRule { bool set; Rule rule; }
struct RestrictedFunctions { address[] oracles; bytes4[] selectors; }

function isText(Kind kind) pure returns (bool) {
    return kind == Kind.Text || kind == Kind.Bytes;
}

function isList(Kind kind) pure returns (bool) {
    return kind >= Kind.WordList;
}

/// How many numbers an instruction takes up, its opcode included.
function widthOf(uint256 opcode) pure returns (uint256) {
    return opcode <= 2 ? 2 : opcode <= 16 ? 3 : opcode - 13;
}
