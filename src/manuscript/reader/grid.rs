//! Reads a table, cell by cell.

use std::rc::Rc;

use super::{MAX_SENTENCE, Reader};
use crate::claim::Obstacle;
use crate::manuscript::Manuscript;
use crate::manuscript::find::is_sphere_group;
use crate::manuscript::math::groups;
use crate::manuscript::prose::{Cell, Force, Grid, Lexeme, Scope};
use crate::manuscript::scope::Scopes;
use crate::manuscript::sentence::{Sentence, not_understood, unknown_words};
use crate::manuscript::table::entries;
use crate::source::Diagnostic;

impl<'a> Reader<'a> {
    pub(super) fn table(&mut self, grid: &'a Grid) -> Result<(), Diagnostic> {
        let heading = match &grid.caption[..] {
            [] => self.lead,
            caption => caption,
        };
        let heading = &heading[..heading.len().min(MAX_SENTENCE)];
        let definitions = self.directives.standing.definitions.clone();
        let mut caption = Sentence::new(heading, &self.scopes, &definitions);
        caption.following = self.following;
        caption
            .definitions()
            .for_each(|text| self.directives.define(text));
        caption.remember_title(&mut self.scopes);
        let words_of = |cells: &[Cell]| cells.iter().find_map(|cell| unknown_words(&cell.lexemes));
        let in_heads = unknown_words(&grid.caption).or_else(|| words_of(grid.rows.first()?));
        let mut found = entries(grid, heading, &definitions).into_iter().peekable();
        let counts = |found: &Manuscript| (found.statements.len(), found.ignored);
        let before = counts(&self.manuscript);
        for (row, cells) in grid.rows.iter().enumerate() {
            let words = in_heads.clone().or_else(|| words_of(cells));
            self.scopes.paragraph().doubt = words.map(|words| not_understood("its table", words));
            let cells = cells.iter().enumerate();
            for (column, cell) in cells.filter(|(_, cell)| !cell.lexemes.is_empty()) {
                let Some(entry) = found.next_if(|entry| entry.cell == (row, column)) else {
                    self.scopes.open(Scope::Wrapper);

                    self.passage(&cell.lexemes, false)?;
                    self.scopes.close();
                    continue;
                };
                let mut around = caption.circumstances(None, &entry.clause, &self.scopes);
                // The row's own values come before the caption's.
                let own = around.own.drain(..).filter(|it| it.0 == Force::Where);
                around.standing.splice(..0, own.map(|(_, bounds)| bounds));
                around.own.push((Force::Where, Rc::new(entry.bounds)));
                let frame = |scopes: &Scopes| caption.frame(None, scopes);
                self.clause(&entry.clause, around, frame, &cell.lexemes)?;
            }
        }
        let down_the_side = grid.rows.iter().filter_map(|row| row.first());
        let heads = grid.rows.iter().take(1).flatten().chain(down_the_side);
        let named = heads.flat_map(|cell| &cell.lexemes).chain(&grid.caption);
        let context = self.context();
        let is_of_ext = |lexeme: &&Lexeme| {
            let mut named = lexeme.term().into_iter().flat_map(groups);
            named.any(|(group, _)| {
                is_sphere_group(&group, &context)
                    || group.degrees.len() == 2 && context.about(&group, false).is_ok()
            })
        };
        if counts(&self.manuscript) == before
            && let Some(lexeme) = named.into_iter().find(is_of_ext)
        {
            let mut lexemes = grid.rows.iter().flatten().flat_map(|cell| &cell.lexemes);
            let last = lexemes.next_back().unwrap_or(lexeme);
            let spot = self.spot_of(std::slice::from_ref(last))?;
            let reason = Obstacle::Unread
                .because("the heads of this table do not say which group each cell is about");
            let text = || "a table".to_owned();
            self.record(&spot, grid.place, text, vec![Err(reason)])?;
        }
        Ok(())
    }
}
