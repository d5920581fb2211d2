#include "ui/shell/welcome_page.h"

#include <QAbstractButton>
#include <QBoxLayout>
#include <QDir>
#include <QLabel>
#include <QPushButton>

#include "core/catalog/open_project.h"
#include "core/catalog/study_types.h"
#include "ui/page/pictures.h"
#include "ui/widgets/flow_layout.h"
#include "ui/widgets/installed_files.h"
#include "ui/widgets/text.h"

namespace shopwright::ui {
namespace {

/// The example that uses every kind, which heads the page.
constexpr auto wholePlant = "whole-plant.shop";

/// A button with a title, a few lines of text, and an icon or a drawing.
class Card final : public QAbstractButton {
public:
    enum class Shape { Small, Tall, Wide };

    Card(const QString& title, const QString& description, const QString& iconName, DrawingPtr drawing, Shape shape)
        : description_(description), drawing_(std::move(drawing)), shape_(shape) {
        setText(title);
        setIcon(ui::icon(iconName, {Ink::Accent}));
        setToolTip(plainTip(title + '\n' + description));
        setCursor(Qt::PointingHandCursor);
        setAttribute(Qt::WA_Hover);
    }

    [[nodiscard]] QSize sizeHint() const override {
        const int line = fontMetrics().height();
        if (shape_ == Shape::Wide) return {36 * line + 26, 9 * line + 14};
        return {18 * line + 8, (shape_ == Shape::Tall ? 12 * line + 14 : 4 * line + 2)};
    }

protected:
    void paintEvent(QPaintEvent*) override {
        const Theme theme = Theme::of(palette());
        const int line = fontMetrics().height();
        QPainter painter(this);
        painter.setRenderHint(QPainter::Antialiasing);
        painter.setPen(QPen(underMouse() || hasFocus() ? theme.accent : theme.grid, 1));
        painter.setBrush(theme.background);
        painter.drawRoundedRect(QRectF(rect()).adjusted(0.5, 0.5, -0.5, -0.5), 7, 7);
        QRect room = rect().adjusted(12, 8, -10, -6);
        if (shape_ != Shape::Small) {
            const QRect picture = shape_ == Shape::Tall ? QRect(6, 6, width() - 12, 8 * line - 2)
                                                        : QRect(6, 6, width() / 2 - 12, height() - 12);
            if (drawing_) painter.drawImage(picture, thumbnail(picture.size(), theme));
            if (!drawing_) icon().paint(&painter, picture.adjusted(0, 40, 0, -40));
            shape_ == Shape::Tall ? room.setTop(picture.bottom() + 5) : room.setTopLeft({picture.right() + 14, line});
        }
        icon().paint(&painter, {room.left(), room.top() + 2, 22, 22});
        room.setLeft(room.left() + 34);
        QFont letters = font();
        letters.setWeight(QFont::DemiBold);
        painter.setFont(letters);
        painter.setPen(theme.text);
        painter.drawText(room, Qt::AlignTop, QFontMetrics(letters).elidedText(text(), Qt::ElideRight, room.width()));
        letters = font();
        letters.setPixelSize(QFontInfo(letters).pixelSize() - 1);
        painter.setFont(letters);
        painter.setPen(theme.muted);
        room.setTop(room.top() + line + 2);
        QString shown = description_;
        while (painter.boundingRect(room, Qt::TextWordWrap, shown).height() > room.height() && shown.contains(' ')) {
            shown = shown.section(' ', 0, -2) + QStringLiteral("…");
        }
        painter.drawText(room, Qt::TextWordWrap, shown);
    }

private:
    const QImage& thumbnail(const QSize& size, const Theme& theme) {
        if (std::exchange(thumbnailGround_, theme.background) != theme.background) {
            constexpr int reduction = 2;
            const QImage whole = pictureOf(*drawing_, size * reduction, devicePixelRatioF(), theme, {.legendLines = 0});
            thumbnail_ = whole.scaled(size * devicePixelRatioF(), Qt::IgnoreAspectRatio, Qt::SmoothTransformation);
        }
        return thumbnail_;
    }

    QString description_;
    DrawingPtr drawing_;
    Shape shape_;
    QImage thumbnail_;
    QColor thumbnailGround_;
};

QLabel* headingLabel(const QString& text, double size) {
    QLabel* label = plainLabel(text);
    QFont letters = label->font();
    letters.setPixelSize(qRound(QFontInfo(letters).pixelSize() * size));
    letters.setWeight(QFont::DemiBold);
    label->setFont(letters);
    return label;
}

}  // namespace

WelcomePage::WelcomePage(const Kinds& kinds, QWidget* parent) : QScrollArea(parent), kinds_(kinds) {
    auto* content = new QWidget;
    column_ = new QVBoxLayout(content);
    column_->setContentsMargins(32, 14, 16, 20);
    auto* words = new QVBoxLayout;
    words->addWidget(headingLabel(tr("Shopwright"), 2));
    words->addWidget(plainLabel(
        tr("From product routings to a placed plant. Every answer is checked, and says what limits it."), true));
    words->addSpacing(4);
    words->addLayout(recent_ = new FlowLayout(nullptr, 6));
    words->addStretch();
    head_ = new QHBoxLayout;
    head_->setSpacing(16);
    head_->addLayout(words, 1);
    head_->setContentsMargins(0, 0, 18, 0);
    column_->addLayout(head_);
    FlowLayout* starters = addSection(tr("Start a study"));
    examples_ = addSection(tr("More examples"));
    column_->addStretch();
    for (const StudyType* type : studyTypes()) {
        const StudyType::Description description = type->description();
        auto* card = new Card(translated(description.title), translated(description.purpose),
                              kinds_.uiOf(*type).iconName(), nullptr, Card::Shape::Small);
        card->setObjectName(qs("new:" + description.kind + '/' + description.model));
        connect(card, &Card::clicked, this, [this, type] { emit newStudyChosen(type); });
        starters->addWidget(card);
    }
    setWidget(content);
    setWidgetResizable(true);
    setFrameShape(QFrame::NoFrame);
    for (const QFileInfo& file : QDir(installedFile("examples")).entryInfoList({"*.shop"}, QDir::Files, QDir::Name)) {
        examplesToLoad_.insert(file.fileName() == wholePlant ? 0 : examplesToLoad_.size(), file.filePath());
    }
}

FlowLayout* WelcomePage::addSection(const QString& title) {
    QLabel* heading = headingLabel(title, 1.2);
    heading->setContentsMargins(0, 10, 0, 0);
    column_->addWidget(heading);
    auto* cards = new FlowLayout(nullptr, 10);
    column_->addLayout(cards);
    return cards;
}

void WelcomePage::setRecentFiles(const QStringList& files) {
    recent_->clear();
    auto* browse = new QPushButton(icon("folder2-open"), tr("Open a project…"));
    connect(browse, &QPushButton::clicked, this, &WelcomePage::browseChosen);
    recent_->addWidget(browse);
    for (const QString& file : files) {
        auto* button = new QPushButton(icon("clock-history"), withoutMnemonics(QFileInfo(file).fileName()));
        button->setFlat(true);
        button->setToolTip(plainTip(file));
        connect(button, &QPushButton::clicked, this, [this, file] { emit fileChosen(file); });
        recent_->addWidget(button);
    }
}

void WelcomePage::showEvent(QShowEvent* event) {
    QScrollArea::showEvent(event);
    if (!std::exchange(loading_, true)) QTimer::singleShot(0, this, &WelcomePage::loadNextExample);
}

void WelcomePage::loadNextExample() {
    if (examplesToLoad_.isEmpty()) return;
    const QString file = examplesToLoad_.takeFirst();
    QTimer::singleShot(0, this, &WelcomePage::loadNextExample);
    try {
        const Project project = openProject(file.toStdString()).project;
        const Study& first = project.studies.at(0);
        const bool heads = file.endsWith(wholePlant);
        const auto drawings = drawingsOf(kinds_, presentResult(kinds_, first), 1);
        auto* card =
            new Card(qs(project.name), qs(project.notes().empty() ? notesOf(first.data) : project.notes()),
                     kinds_.uiOf(typeOf(first.data)).iconName(), drawings.empty() ? nullptr : drawings.front().drawing,
                     heads ? Card::Shape::Wide : Card::Shape::Tall);
        card->setObjectName("example:" + QFileInfo(file).baseName());
        connect(card, &Card::clicked, this, [this, file] { emit exampleChosen(file); });
        if (heads) {
            head_->addWidget(card);
            return;
        }
        const auto rank = std::ranges::find(studyTypes(), &typeOf(first.data)) - studyTypes().begin();
        exampleCards_.emplace(rank, card);
        for (const auto& [type, each] : exampleCards_) {
            examples_->removeWidget(each);
            examples_->addWidget(each);
        }
    } catch (const std::exception& error) {
        qWarning("%s: %s", qPrintable(file), error.what());
    }
}

}  // namespace shopwright::ui
