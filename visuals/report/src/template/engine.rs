//! Runs a program on minijinja.
//!
//! Its operators know nothing of blanks or formats, and cannot be overloaded. So the compiled
//! instructions are changed first: each operator, filter and function becomes a call of
//! [`functions::call`], and printing becomes a call of the [`Run`].

use std::collections::BTreeMap;
use std::sync::Arc;

use minijinja::machinery::{self, CodeGenerator, Instruction, Instructions};
use minijinja::syntax::SyntaxConfig;
use minijinja::value::{Object, ObjectRepr};
use minijinja::{AutoEscape, Environment, Error, ErrorKind, State, UndefinedBehavior, Value};
use ochre::{Message, Text};

use super::run::{MAX_STEPS, Run};
use super::{functions, library, objects};
use crate::figures::{Scope, nearest};

/// Comparing or dropping a list takes stack for each level.
const MAX_NESTING: usize = 8;

const TOO_NESTED: Text = Text::new(
    "Report_TooNested",
    "The report stops here, because it has lists within lists more than 8 deep. Use a flatter list.",
);
const MISSPELT: Text = Text::new("Report_MisspeltName", "Nothing here is called “{0}”. Did you mean “{1}”?");
const OUT_OF_REACH: Text =
    Text::new("Report_OutOfReach", "“{0}” has no value here. Use it after its set tag, or inside its loop.");

/// No template can spell these names.
const CALL: &str = "$";
const PIECE: &str = "$piece";
const PRINT: &str = "$print";
const CHAIN: &str = "$chain";
const NEST: &str = "$nest";

/// Everything that the program prints goes to the current [`Run`].
pub fn execute(source: &str) -> Result<(), Error> {
    let mut generator = CodeGenerator::new("", source);
    generator.compile_stmt(&machinery::parse(source, "", SyntaxConfig::default())?);
    let instructions = adapt(&generator.finish().0);
    let mut environment = Environment::empty();
    environment.set_fuel(Some(MAX_STEPS as u64));
    environment.set_undefined_behavior(UndefinedBehavior::Chainable);
    library::install(&mut environment);
    let (mut unused, blocks) = (String::new(), BTreeMap::new());
    let mut output = machinery::make_string_output(&mut unused);
    let names = Value::from_object(Names(Value::from_object(Dispatcher)));
    machinery::eval(&environment, &instructions, names, &blocks, &mut output, AutoEscape::None).map(drop)
}

fn adapt<'a>(compiled: &Instructions<'a>) -> Instructions<'a> {
    let (mut adapted, mut starts) = (Vec::new(), Vec::new());
    for instruction in (0..).map_while(|at| compiled.get(at)) {
        starts.push(adapted.len() as u32);
        adapted.extend(replacement(instruction));
    }
    starts.push(adapted.len() as u32);
    let mut instructions = Instructions::new("", "");
    for mut instruction in adapted {
        if let Instruction::Iterate(target)
        | Instruction::Jump(target)
        | Instruction::JumpIfFalse(target)
        | Instruction::JumpIfFalseOrPop(target)
        | Instruction::JumpIfTrueOrPop(target) = &mut instruction
        {
            *target = starts[*target as usize];
        }
        instructions.add(instruction);
    }
    instructions
}

fn replacement<'a>(instruction: &Instruction<'a>) -> Vec<Instruction<'a>> {
    let call = |name: &str, count: u16, then: Option<Instruction<'a>>| {
        let call = [Instruction::LoadConst(name.into()), Instruction::CallFunction(CALL, Some(count + 1))];
        call.into_iter().chain(then).collect::<Vec<_>>()
    };
    let constant = |value: Value| vec![Instruction::LoadConst(value)];
    let sign = match *instruction {
        Instruction::Add => "+",
        Instruction::Sub => "-",
        Instruction::Mul => "*",
        Instruction::Div => "/",
        Instruction::IntDiv => "//",
        Instruction::Rem => "%",
        Instruction::Pow => "**",
        Instruction::Eq => "==",
        Instruction::Ne => "!=",
        Instruction::Gt => ">",
        Instruction::Gte => ">=",
        Instruction::Lt => "<",
        Instruction::Lte => "<=",
        Instruction::In => "in",
        Instruction::Neg => return [constant((-1).into()), call("*", 2, None)].concat(),
        Instruction::CompareAndPreserve(comparison) => {
            let sign = ["==", "!=", "<", "<=", ">", ">=", "in", "not in"][comparison as usize];
            return [constant(sign.into()), call(CHAIN, 3, Some(Instruction::UnpackList(2)))].concat();
        }
        Instruction::EmitRaw(number) => {
            let piece = constant(number.parse::<usize>().unwrap_or(usize::MAX).into());
            return [piece, call(PIECE, 1, Some(Instruction::DiscardTop))].concat();
        }
        Instruction::Emit => return call(PRINT, 1, Some(Instruction::DiscardTop)),
        Instruction::BuildList(Some(_))
        | Instruction::BuildTuple(_)
        | Instruction::BuildMap(_)
        | Instruction::Slice => {
            return [vec![instruction.clone()], call(NEST, 1, None)].concat();
        }
        Instruction::PushLoop(_) => return call(functions::LOOP, 1, Some(instruction.clone())),
        Instruction::CallMethod("cycle" | "changed", _) => return vec![instruction.clone()],
        Instruction::CallFunction(name, Some(count))
        | Instruction::CallMethod(name, Some(count))
        | Instruction::ApplyFilter(name, Some(count), _) => return call(name, count, None),
        Instruction::PerformTest(name, Some(count), _) => return call(&["is ", name].concat(), count, None),
        _ => return vec![instruction.clone()],
    };
    call(sign, 2, None)
}

/// What a name means when no variable has it.
#[derive(Debug)]
struct Names(Value);

impl Object for Names {
    fn get_value(self: &Arc<Self>, key: &Value) -> Option<Value> {
        self.get_value_by_str(key.as_str()?)
    }

    fn get_value_by_str(self: &Arc<Self>, name: &str) -> Option<Value> {
        Some(if name == CALL { self.0.clone() } else { Run::current().attempt(&|run| look_up(run, name)) })
    }
}

fn look_up(run: &Run, name: &str) -> Result<Value, Message> {
    run.remember(name.to_owned(), &|| match run.figures.find(name) {
        Ok(field) => objects::field_within(run, Scope::default(), field),
        Err(ambiguous) if !run.figures.named(name).is_empty() => Err(ambiguous),
        Err(unknown) => {
            Err(match nearest(name, &run.program.variables.iter().map(String::as_str).collect::<Vec<_>>()) {
                Some(near) if near == name => OUT_OF_REACH.with([name]),
                Some(near) if name.starts_with(char::is_lowercase) => MISSPELT.with([name, near]),
                _ => unknown,
            })
        }
    })
}

/// Takes the name of what to do as its last argument.
#[derive(Debug)]
struct Dispatcher;

impl Object for Dispatcher {
    fn repr(self: &Arc<Self>) -> ObjectRepr {
        ObjectRepr::Plain
    }

    fn call(self: &Arc<Self>, state: &mut State<'_, '_>, arguments: &[Value]) -> Result<Value, Error> {
        let run = Run::current();
        let Some((name, arguments)) = arguments.split_last() else { return Ok(Value::UNDEFINED) };
        let mut call = |name: &Value, arguments| {
            let outcome = functions::call(&run, state, name.as_str().unwrap_or_default(), arguments);
            run.attempt(&|_| outcome.clone())
        };
        let value = match (name.as_str(), arguments) {
            (Some(PIECE), [number]) => {
                run.start_piece(number.as_usize());
                Value::UNDEFINED
            }
            (Some(PRINT), [value]) => {
                run.print(value);
                Value::UNDEFINED
            }
            // In `a < b < c`, the second comparison needs `b` again.
            (Some(CHAIN), [_, right, sign]) => vec![call(sign, &arguments[..2]), right.clone()].into(),
            (Some(NEST), [list]) => {
                if !objects::is_shallow(&run, list, MAX_NESTING) {
                    run.stop.set(Some(TOO_NESTED));
                }
                list.clone()
            }
            _ => call(name, arguments),
        };
        state.consume_fuel(run.take_steps() as u64)?;
        if run.has_stopped() { Err(ErrorKind::WriteFailure.into()) } else { Ok(value) }
    }
}
